namespace Latticework.Engine.Nano;

internal enum Edges
{
    Zero,
    Torus,
}

/// <summary>The array. Controllers are numbered row by row, with x running east and y south.</summary>
internal readonly record struct Grid(int Width, int Height, Edges Edges)
{
    public int Count => Width * Height;

    public string PlaceOf(int controller) => $"[{controller % Width}, {controller / Width}]";

    public bool Holds(long x, long y) => x >= 0 && x < Width && y >= 0 && y < Height;
}
