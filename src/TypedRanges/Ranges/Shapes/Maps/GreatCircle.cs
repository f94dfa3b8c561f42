namespace TypedRanges.Shapes;

/// <summary>
/// The places within a distance of one, by the haversine formula: hav Δφ + cos φ₀ · cos φ · hav Δλ ≤ hav θ. It is not a
/// polynomial in degrees, so its kernel is written by hand. Each factor is monotone in an angle from 0 to 180 degrees.
/// </summary>
internal readonly struct GreatCircle(double longitude, double latitude, double metres) : IRange<Coordinates>
{
    /// <summary>The IUGG's mean radius of the Earth, in metres.</summary>
    private const double EarthRadius = 6_371_008.8;

    /// <summary>
    /// Relative to a haversine, this covers the series' truncation, under 1e-15, and some dozens of roundings here and in
    /// the predicate. As a share of 360 degrees and of an angle's size, it covers their few roundings hundreds of times.
    /// </summary>
    private const double Margin = 1e-13;

    private readonly double _cosine = double.CosPi(latitude / 180);
    private readonly double _limit = metres >= Math.PI * EarthRadius ? double.PositiveInfinity : RangeSupport.Square(Math.Sin(metres / (2 * EarthRadius)));

    /// <summary>That of the cap on the sphere.</summary>
    public int Degree => 1;

    public int InequalityCount => 1;

    public IReadOnlyList<string> Variables => Coordinates.Paths[..2];

    public int SlotCount => 2;

    public bool IsReady => true;

    public bool Contains(Coordinates point)
    {
        static double Haversine(double degrees) => RangeSupport.Square(double.SinPi(degrees / 360));
        return Math.Abs(point[1]) <= 90
            && Haversine(point[1] - latitude) + (_cosine * double.CosPi(point[1] / 180) * Haversine(Math.IEEERemainder(point[0] - longitude, 360))) <= _limit;
    }

    public bool Decide(Coordinates item, in Coordinates coordinates) => Contains(item);

    public void Bind(SlotBinder binder)
    {
        binder.Bind(0, Coordinates.Paths[0]);
        binder.Bind(1, Coordinates.Paths[1]);
    }

    Verdict IRangeKernel.TestPoints<TLanes>(PointBlock points) => Test(points.Read<TLanes>(0).ToInterval(), points.Read<TLanes>(1).ToInterval());

    Verdict IRangeKernel.TestCells<TLanes>(CellBlock cells) => Test(cells.Read<TLanes>(0), cells.Read<TLanes>(1));

    /// <summary>The sine of an angle, brought into 0 to 90 degrees first, by its series up to the 21st power.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static TLanes Sine<TLanes>(TLanes degrees)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes x = TLanes.Lesser(TLanes.Greater(degrees, 0.0), 90.0) * (Math.PI / 180);
        TLanes square = x.Square();
        TLanes sum = 1.0;
        for (int power = 21; power > 1; power -= 2)
        {
            sum = 1.0 - (sum * (square * (1.0 / (power * (power - 1)))));
        }

        return x * sum;
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private Verdict Test<TLanes>(Interval<TLanes> lon, Interval<TLanes> lat)
        where TLanes : struct, ILanes<TLanes>
    {
        // The distance to the nearest multiple of 360 changes no faster than the longitude does.
        Interval<TLanes> turn = lon - longitude;
        TLanes middle = ((turn.Low + turn.High) * 0.5).Abs();
        TLanes reach = ((turn.High - turn.Low) * 0.5) + ((turn.Abs().High + 360.0) * Margin);
        TLanes gap = (middle - (360.0 * TLanes.Truncate((middle / 360.0) + 0.5))).Abs();
        uint isKnown = TLanes.Less(reach, 1e9);
        TLanes nearest = TLanes.Select(isKnown, gap - reach, 0.0);
        TLanes farthest = TLanes.Select(isKnown, gap + reach, 180.0);

        Interval<TLanes> rise = (lat - latitude).Abs();
        Interval<TLanes> height = lat.Abs();
        const double Slack = 360 * Margin;
        TLanes low = Sine((rise.Low - Slack) * 0.5).Square() + (_cosine * Sine(90.0 - Slack - height.High) * Sine(nearest * 0.5).Square());
        TLanes high = Sine((rise.High + Slack) * 0.5).Square() + (_cosine * Sine(90.0 + Slack - height.Low) * Sine(farthest * 0.5).Square());
        return new(
            TLanes.LessOrEqual(high * (1 + Margin), _limit) & TLanes.LessOrEqual(height.High, 90.0) & isKnown & ~(lon.MayBeNaN | lat.MayBeNaN),
            TLanes.Less(_limit, low * (1 - Margin)) | TLanes.Less(90.0, height.Low) | lon.IsNaN | lat.IsNaN);
    }
}
