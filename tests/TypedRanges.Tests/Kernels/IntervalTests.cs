using TypedRanges.CompilerServices;

namespace TypedRanges.Tests;

public class IntervalTests
{
    [Fact]
    public void A_rule_encloses_every_result_and_tracks_NaN()
    {
        IntervalChecks<Lanes128>.Operations();
        IntervalChecks<Lanes256>.Operations();
        IntervalChecks<Lanes512>.Operations();
    }

    [Fact]
    public void A_rule_with_a_parameter_encloses_every_result()
    {
        IntervalChecks<Lanes128>.OperationsWithParameter();
        IntervalChecks<Lanes256>.OperationsWithParameter();
        IntervalChecks<Lanes512>.OperationsWithParameter();
    }

    [Fact]
    public void A_comparison_is_decided_only_where_every_pair_agrees()
    {
        IntervalChecks<Lanes128>.Comparisons();
        IntervalChecks<Lanes256>.Comparisons();
        IntervalChecks<Lanes512>.Comparisons();
    }

    [Fact]
    public void This_platforms_Pow_stays_within_its_margin()
    {
        IntervalChecks<Lanes128>.Pow();
        IntervalChecks<Lanes256>.Pow();
        IntervalChecks<Lanes512>.Pow();
    }
}
