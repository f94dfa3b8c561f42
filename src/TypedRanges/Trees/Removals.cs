using System.Numerics;
using System.Runtime.InteropServices;
using TypedRanges.Kernels;

namespace TypedRanges.Trees;

/// <summary>
/// An immutable set of a tree's points, which counts those in any run in constant time. It is a bitmap in pages of 64
/// words and books of 64 pages, so a new version shares all but what changed.
/// </summary>
internal sealed class Removals
{
    private const int Width = 64;
    private const int PageShift = 12;
    private const int BookShift = 18;

    private static readonly Page EmptyPage = new();
    private static readonly Page FullPage = Page.Full();
    private static readonly Book EmptyBook = new();

    private readonly (Book Book, int Before)[] _books;

    private Removals((Book, int)[] books, int count) => (_books, Count) = (books, count);

    public int Count { get; }

    /// <summary>Adds runs of points that are not yet in a set.</summary>
    /// <param name="earlier">The set, or null for the empty one.</param>
    /// <param name="capacity">The most points that the tree will ever have.</param>
    /// <param name="runs">The runs, in any order.</param>
    [MethodImpl(AggressiveOptimization)]
    public static Removals With(Removals? earlier, int capacity, params ReadOnlySpan<(int Start, int End)> runs)
    {
        (Book Book, int Before)[] old = earlier?._books ?? [.. Enumerable.Repeat((EmptyBook, 0), (capacity >> BookShift) + 1)];
        (Book Book, int Before)[] books = [.. old];
        int count = earlier?.Count ?? 0;
        foreach ((int start, int end) in runs)
        {
            for (int point = start, length; point < end; point += length)
            {
                length = Math.Min(end - point, Width - (point % Width));
                (int b, int p, int w) = (point >> BookShift, (point >> PageShift) % Width, (point / Width) % Width);
                Book book = books[b].Book == old[b].Book ? books[b].Book = old[b].Book.Copy() : books[b].Book;
                Page page = book.Pages[p] == old[b].Book.Pages[p] ? book.Pages[p] = book.Pages[p].Copy() : book.Pages[p];
                page.Words[w] |= (ulong.MaxValue >> (Width - length)) << (point % Width);
                AddTo(page.Before[(w + 1)..], length);
                AddTo(book.Before[(p + 1)..], length);
                for (int later = b + 1; later < books.Length; later++)
                {
                    books[later].Before += length;
                }

                count += length;
            }
        }

        return new(books, count);
    }

    /// <summary>All of a tree's points but some runs, in any order.</summary>
    /// <param name="count">The tree's points.</param>
    /// <param name="kept">The runs.</param>
    /// <param name="offset">The number that the runs give the tree's first point.</param>
    [MethodImpl(AggressiveOptimization)]
    public static Removals AllBut(int count, ReadOnlySpan<(int Start, int End)> kept, int offset)
    {
        Page[] pages = [.. Enumerable.Repeat(FullPage, ((count >> BookShift) + 1) * Width)];
        int removed = count;
        foreach ((int start, int end) in kept)
        {
            removed -= end - start;
            for (int point = start - offset, length; point < end - offset; point += length)
            {
                length = Math.Min(end - offset - point, Width - (point % Width));
                ref Page page = ref pages[point >> PageShift];
                page = page == FullPage ? FullPage.Copy() : page;
                page.Words[(point / Width) % Width] &= ~((ulong.MaxValue >> (Width - length)) << (point % Width));
            }
        }

        var books = new (Book, int)[pages.Length / Width];
        for (int b = 0, before = 0; b < books.Length; b++)
        {
            var book = new Book();
            books[b] = (book, before);
            for (int p = 0, first = before; p < Width; p++)
            {
                Page page = book.Pages[p] = pages[(b * Width) + p];
                book.Before[p] = before - first;
                before += page == FullPage ? 1 << PageShift : page.Recount();
            }
        }

        return new(books, removed);
    }

    [MethodImpl(AggressiveInlining)]
    public int CountIn(int start, int end) => CountBefore(end) - CountBefore(start);

    [MethodImpl(AggressiveInlining)]
    public int CountBefore(int point)
    {
        (Book book, int before) = _books[point >> BookShift];
        (int p, int w) = ((point >> PageShift) & (Width - 1), (point >> 6) & (Width - 1));
        Page page = book.Pages[p];
        return before + book.Before[p] + page.Before[w] + BitOperations.PopCount(page.Words[w] & ((1ul << point) - 1));
    }

    /// <summary>Clears the bits of the points that are in the set. Bit 0 stands for <paramref name="first"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong ClearIn(int first, ulong points)
    {
        // Shifts count modulo 64.
        points &= ~(WordOf(first) >> first);
        return (points >> 1 >> ~first) == 0 ? points : points & ~(WordOf(first + Width) << -first);
    }

    /// <summary>The bits of 256 points from a multiple of that number, as a word for each 32.</summary>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<uint> LeavesFrom(int first) => MemoryMarshal.CreateReadOnlySpan(
        ref Unsafe.As<ulong, uint>(ref PageOf(first).Words[(first >> 6) & (Width - 4)]), TreeNode.FanOut);

    /// <summary>Closes the lanes of the points that are in the set.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void ClearIn(Span<Trial> points)
    {
        foreach (ref Trial trial in points)
        {
            trial.Open = trial.First % Trial.Capacity == 0
                ? trial.Open & ~(uint)(WordOf(trial.First) >> trial.First)
                : (uint)ClearIn(trial.First, trial.Open);
        }
    }

    private static void AddTo(Span<int> counts, int added)
    {
        foreach (ref int count in counts)
        {
            count += added;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Page PageOf(int point) => _books[point >> BookShift].Book.Pages[(point >> PageShift) & (Width - 1)];

    [MethodImpl(AggressiveInlining)]
    private ulong WordOf(int point) => point >> BookShift < _books.Length ? PageOf(point).Words[(point >> 6) & (Width - 1)] : 0;

    [InlineArray(Width)]
    private struct Row<TElement>
    {
        private TElement _first;
    }

    private sealed class Page
    {
        public Row<ulong> Words;
        public Row<int> Before;

        public static Page Full()
        {
            var page = new Page();
            ((Span<ulong>)page.Words).Fill(ulong.MaxValue);
            page.Recount();
            return page;
        }

        public Page Copy() => new() { Words = Words, Before = Before };

        /// <returns>The bits that are set.</returns>
        public int Recount()
        {
            int count = 0;
            for (int w = 0; w < Width; w++)
            {
                Before[w] = count;
                count += BitOperations.PopCount(Words[w]);
            }

            return count;
        }
    }

    private sealed class Book
    {
        public Row<Page> Pages;
        public Row<int> Before;

        public Book() => ((Span<Page>)Pages).Fill(EmptyPage);

        private Book(Book other) => (Pages, Before) = (other.Pages, other.Before);

        public Book Copy() => new(this);
    }
}
