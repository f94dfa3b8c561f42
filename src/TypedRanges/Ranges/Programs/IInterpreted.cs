namespace TypedRanges.Programs;

/// <summary>A kernel that may be an interpreter, which is quicker on a whole leaf than on each of its vectors in turn.</summary>
internal interface IInterpreted
{
    Interpreter? Interpreter { get; }
}
