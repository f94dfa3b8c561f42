namespace TypedRanges.Programs;

/// <summary>A routine as a list of instructions, the last of which gives its verdict.</summary>
internal sealed class Listing
{
    public Listing(Instruction[] code)
    {
        Code = code;
        int[] lastUse = new int[code.Length];
        for (int at = 0; at < code.Length; at++)
        {
            foreach (int operand in code[at].Operands)
            {
                lastUse[operand] = at;
            }
        }

        // A register is used again once its value has been read for the last time, so that all of them stay in the cache.
        InRegisters = new (Instruction, int)[code.Length];
        Stack<int> free = new();
        int RegisterOf(int operand) => operand == Instruction.None ? 0 : InRegisters[operand].Target;
        for (int at = 0; at < code.Length; at++)
        {
            Instruction next = code[at];
            int target = free.TryPop(out int register) ? register : RegisterCount++;
            InRegisters[at] = (next with { A = RegisterOf(next.A), B = RegisterOf(next.B), C = RegisterOf(next.C) }, target);
            foreach (int operand in next.Operands.Distinct().Where(operand => lastUse[operand] == at))
            {
                free.Push(RegisterOf(operand));
            }
        }
    }

    public Instruction[] Code { get; }

    /// <summary>The same code with registers for operands, and the register that each instruction writes.</summary>
    public (Instruction Instruction, int Target)[] InRegisters { get; }

    public int RegisterCount { get; }
}
