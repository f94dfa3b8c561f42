using TypedRanges.Live;
using TypedRanges.Trees;

namespace TypedRanges.Tests;

/// <summary>Many different items at one place.</summary>
public class CrowdTests
{
    [Fact]
    public void Removing_each_compares_it_with_a_bounded_number_of_others()
    {
        int[] comparisons = [0];
        Guest[] guests = [.. Enumerable.Range(0, 20_000).Select(id => new Guest(comparisons) { Id = id })];
        LivePointIndex<Guest> live = guests.ToLivePointIndex(guest => guest.X);
        new Random(1).Shuffle(guests);

        Assert.Equal(20_000, guests.Count(live.Remove));
        Assert.Equal(0, live.Count());
        Assert.InRange(comparisons[0], 20_000, 20_000 * 300);
    }

    [Fact]
    public void An_item_whose_hash_has_changed_is_still_found_and_a_stranger_is_not()
    {
        Guest[] guests = [.. Enumerable.Range(0, 5000).Select(id => new Guest([0]) { Id = id })];
        LivePointIndex<Guest> live = guests.ToLivePointIndex(guest => guest.X);

        Assert.False(live.Remove(new([0]) { Id = -1 }));
        Array.ForEach(guests, guest => guest.Id += 5000);
        Assert.Equal(50, guests.Where((_, i) => i % 100 == 0).Count(live.Remove));
        Assert.Equal(4950, live.Count());
    }

    [Fact]
    public void An_object_with_many_entries_is_found_without_passing_the_removed_ones_again()
    {
        const int Count = 500_000;
        var guest = new Guest([0]);
        Part<Guest> whole = Enumerable.Repeat(guest, Count).ToPointIndex(g => g.X).State.Parts[0];
        Part<Guest>[] parts = [whole.Without((0, Count / 2), ((Count / 2) + 1, Count))];
        var identities = new Identities<Guest>();

        // Passing them each time would take many minutes.
        for (int i = 0; i < Count; i++)
        {
            Assert.Equal((0, Count / 2), identities.Find(parts, guest));
        }
    }

    private sealed class Guest(int[] comparisons)
    {
        public double X { get; } = 1;

        public int Id { get; set; }

        public override bool Equals(object? obj) => ++comparisons[0] > 0 && (obj as Guest)?.Id == Id;

        public override int GetHashCode() => Id;
    }
}
