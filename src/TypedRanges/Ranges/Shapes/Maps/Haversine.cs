namespace TypedRanges.Shapes;

/// <summary>
/// The haversine of the angle from one place on the globe to others: hav Δφ + cos φ₀ · cos φ · hav Δλ. Each factor is monotone in an
/// angle from 0 to 180 degrees, which bounds it on a box.
/// </summary>
internal readonly struct Haversine
{
    /// <summary>The IUGG's mean radius of the Earth, in metres.</summary>
    public const double EarthRadius = 6_371_008.8;

    /// <summary>
    /// Relative to a haversine, this covers the series' truncation, under 1e-15, and some dozens of roundings here and in
    /// the predicate. As a share of 360 degrees and of an angle's size, it covers their few roundings hundreds of times.
    /// </summary>
    private const double Margin = 1e-13;
    private const double Slack = 360 * Margin;

    private readonly double _longitude;
    private readonly double _latitude;
    private readonly double _cosine;

    /// <exception cref="ArgumentOutOfRangeException">It is no place.</exception>
    public Haversine(double longitude, double latitude)
    {
        if (!double.IsFinite(longitude) || !(Math.Abs(latitude) <= 90))
        {
            (string name, double value) = double.IsFinite(longitude) ? (nameof(latitude), latitude) : (nameof(longitude), longitude);
            throw new ArgumentOutOfRangeException(name, value, "Give a finite longitude and then a latitude from -90 to 90, in degrees.");
        }

        (_longitude, _latitude, _cosine) = (WithinTurn(longitude), latitude, double.CosPi(latitude / 180));
    }

    public (double Longitude, double Latitude) Place => (_longitude, _latitude);

    /// <summary>The root of the haversine of a distance, or infinity if that reaches the far side of the globe.</summary>
    public static double RootFor(double metres) => metres >= Math.PI * EarthRadius ? double.PositiveInfinity : Math.Sin(metres / (2 * EarthRadius));

    public static double MetresFor(double root) => 2 * EarthRadius * Math.Asin(Math.Min(root, 1));

    /// <summary>NaN if the latitude is beyond a pole.</summary>
    public double At(double longitude, double latitude)
    {
        static double Of(double degrees) => RangeSupport.Square(double.SinPi(degrees / 360));
        return Math.Abs(latitude) <= 90
            ? Of(latitude - _latitude) + (_cosine * double.CosPi(latitude / 180) * Of(Math.IEEERemainder(WithinTurn(longitude) - _longitude, 360)))
            : double.NaN;
    }

    /// <summary>The same for a vector of places, to within a few roundings.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public TLanes At<TLanes>(TLanes longitude, TLanes latitude)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes turn = (TLanes.Less(360.0, longitude.Abs()) == 0 ? longitude : WithinTurn(longitude)) - _longitude;
        TLanes gap = (turn - (360.0 * Angles.Nearest(turn * (1.0 / 360)))).Abs();
        uint isPlace = TLanes.LessOrEqual(latitude.Abs(), 90.0) & TLanes.Less(turn.Abs(), double.PositiveInfinity);
        return TLanes.Select(isPlace, Sum((latitude - _latitude).Abs(), latitude.Abs(), gap), double.NaN);
    }

    /// <summary>Its least on some boxes.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public TLanes Least<TLanes>(in Interval<TLanes> longitude, in Interval<TLanes> latitude)
        where TLanes : struct, ILanes<TLanes>
    {
        (TLanes gap, TLanes reach, uint isKnown) = Turn(longitude);
        return Sum((latitude - _latitude).Abs().Low - Slack, latitude.Abs().High + Slack, TLanes.Select(isKnown, gap - reach, 0.0)) * (1 - Margin);
    }

    /// <summary>Its greatest on some boxes. It is NaN where their longitudes are too large to bound.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public TLanes Greatest<TLanes>(in Interval<TLanes> longitude, in Interval<TLanes> latitude)
        where TLanes : struct, ILanes<TLanes>
    {
        (TLanes gap, TLanes reach, uint isKnown) = Turn(longitude);
        return TLanes.Select(isKnown, Sum((latitude - _latitude).Abs().High + Slack, latitude.Abs().Low - Slack, gap + reach) * (1 + Margin), double.NaN);
    }

    /// <summary>
    /// The same meridian, from −360 to 360 degrees. A remainder is exact, so it comes first: a difference with a huge longitude would
    /// round the other one away.
    /// </summary>
    private static double WithinTurn(double longitude) => Math.Abs(longitude) > 360 ? longitude % 360 : longitude;

    [MethodImpl(NoInlining)]
    private static TLanes WithinTurn<TLanes>(TLanes longitudes)
        where TLanes : struct, ILanes<TLanes>
    {
        Span<double> each = stackalloc double[TLanes.Count];
        TLanes.Store(longitudes, ref each[0]);
        foreach (ref double longitude in each)
        {
            longitude = WithinTurn(longitude);
        }

        return TLanes.Load(in each[0]);
    }

    /// <summary>The sine of an angle, brought into 0 to 90 degrees first.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TLanes Sine<TLanes>(TLanes degrees)
        where TLanes : struct, ILanes<TLanes> => Angles.Sine(TLanes.Lesser(TLanes.Greater(degrees, 0.0), 90.0) * (Math.PI / 180));

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private TLanes Sum<TLanes>(TLanes rise, TLanes height, TLanes gap)
        where TLanes : struct, ILanes<TLanes> => Sine(rise * 0.5).Square() + (_cosine * Sine(90.0 - height) * Sine(gap * 0.5).Square());

    /// <summary>The difference in longitude at the middle of some boxes, and how far it may be from that. It changes no faster than the longitude does.</summary>
    [MethodImpl(AggressiveInlining)]
    private (TLanes Gap, TLanes Reach, uint IsKnown) Turn<TLanes>(in Interval<TLanes> longitude)
        where TLanes : struct, ILanes<TLanes>
    {
        Interval<TLanes> turn = longitude - _longitude;
        TLanes middle = ((turn.Low + turn.High) * 0.5).Abs();
        TLanes reach = ((turn.High - turn.Low) * 0.5) + ((turn.Abs().High + 360.0) * Margin);
        return ((middle - (360.0 * TLanes.Truncate((middle / 360.0) + 0.5))).Abs(), reach, TLanes.Less(reach, 1e9));
    }
}
