namespace ReleasedLibrary;

public interface IPlanar
{
    double X { get; }

    double Y { get; }
}

public readonly record struct Spot(double X, double Y, double Z, string Name = "") : IPlanar;

public readonly record struct Tick(int A, int B, long Time, long End);
