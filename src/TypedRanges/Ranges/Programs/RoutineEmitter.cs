using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using TypedRanges.Model;

namespace TypedRanges.Programs;

/// <summary>Emits a program as the routine that the generator would write: a struct with a field for each constant.</summary>
[RequiresDynamicCode("It emits a type.")]
internal sealed class RoutineEmitter
{
    private readonly ILGenerator _il;
    private readonly Type _value;
    private readonly FieldInfo[] _constants;

    /// <summary>The argument that makes the comparisons: the last.</summary>
    private readonly byte _block;

    /// <summary>The JIT inlines no method that has many locals, so there is one for each register and type, not each instruction.</summary>
    private readonly Dictionary<(int Register, Type Type), LocalBuilder> _locals = [];
    private readonly List<LocalBuilder> _results = [];

    private RoutineEmitter(ILGenerator il, Type value, FieldInfo[] constants, byte block) =>
        (_il, _value, _constants, _block) = (il, value, constants, block);

    /// <summary>Each routine has an assembly of its own, which is collected with its program.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "The type argument is an emitted type parameter.")]
    [UnconditionalSuppressMessage("Trimming", "IL2071", Justification = "The type argument is an emitted type parameter.")]
    public static Type Emit(RangeProgram program)
    {
        const string Name = "TypedRanges.Emitted";
        TypeBuilder routine = AssemblyBuilder.DefineDynamicAssembly(new(Name), AssemblyBuilderAccess.RunAndCollect).DefineDynamicModule(Name)
            .DefineType("Routine", TypeAttributes.Public | TypeAttributes.Sealed | TypeAttributes.SequentialLayout, typeof(ValueType));
        routine.AddInterfaceImplementation(program.IsPair ? typeof(IPairRoutine) : typeof(IRoutine));
        FieldInfo[] constants =
            [.. Enumerable.Range(0, program.ConstantCount).Select(i => routine.DefineField($"_c{i}", typeof(double), FieldAttributes.Private))];

        MethodBuilder test = routine.DefineMethod(
            nameof(IRoutine.Test), MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.Final | MethodAttributes.NewSlot);
        GenericTypeParameterBuilder value = test.DefineGenericParameters("TValue")[0];
        value.SetGenericParameterAttributes(
            GenericParameterAttributes.NotNullableValueTypeConstraint | GenericParameterAttributes.DefaultConstructorConstraint);
        value.SetBaseTypeConstraint(typeof(ValueType));
        value.SetInterfaceConstraints(typeof(IArithmetic<>).MakeGenericType(value));
        test.SetReturnType(typeof(Verdict));
        byte blocks = program.IsPair ? (byte)2 : (byte)1;
        test.SetParameters([.. Enumerable.Repeat(typeof(Block<>).MakeGenericType(value), blocks)]);
        test.SetImplementationFlags(MethodImplAttributes.AggressiveInlining);
        test.InitLocals = false;

        var emitter = new RoutineEmitter(test.GetILGenerator(), value, constants, blocks);
        foreach ((Instruction instruction, (_, int register)) in program.Plain.Code.Zip(program.Plain.InRegisters))
        {
            emitter.Emit(instruction, register);
        }

        emitter._il.Emit(OpCodes.Ldloc, emitter._results[^1]);
        emitter._il.Emit(OpCodes.Ret);
        return routine.CreateType();
    }

    private static (string Name, bool TakesConstant) MemberFor(Step step) => step switch
    {
        Step.ReadLeft => ("Read", false),
        Step.Constant or Step.Truth => ("Of", true),
        Step.Negate => ("op_UnaryNegation", false),
        Step.Add or Step.AddK => ("op_Addition", step == Step.AddK),
        Step.Subtract or Step.SubtractK => ("op_Subtraction", step == Step.SubtractK),
        Step.Multiply or Step.MultiplyK => ("op_Multiply", step == Step.MultiplyK),
        Step.Divide or Step.DivideK => ("op_Division", step == Step.DivideK),
        Step.And => ("op_BitwiseAnd", false),
        Step.Or => ("op_BitwiseOr", false),
        Step.Not => ("op_LogicalNot", false),
        _ => (step.ToString(), false),
    };

    private void Emit(Instruction instruction, int register)
    {
        Step step = instruction.Step;
        bool isLogic = step is Step.And or Step.Or or Step.Not or Step.Truth or Step.Undecided;
        Type type = isLogic || step is Step.Less or Step.LessOrEqual ? typeof(Verdict) : _value;
        if (!_locals.TryGetValue((register, type), out LocalBuilder? result))
        {
            _locals[(register, type)] = result = _il.DeclareLocal(type);
        }

        _results.Add(result);
        if (step == Step.Undecided)
        {
            _il.Emit(OpCodes.Ldloca, result);
            _il.Emit(OpCodes.Initobj, typeof(Verdict));
            return;
        }

        if (step is Step.Read or Step.ReadLeft or Step.Less or Step.LessOrEqual)
        {
            CallBlock(instruction);
        }
        else if (isLogic)
        {
            CallVerdict(instruction);
        }
        else
        {
            CallArithmetic(instruction);
        }

        _il.Emit(OpCodes.Stloc, result);
    }

    private void CallBlock(Instruction instruction)
    {
        _il.Emit(OpCodes.Ldarga_S, instruction.Step == Step.ReadLeft ? (byte)1 : _block);
        _il.Emit(OpCodes.Ldc_I4, instruction.Argument);
        Push(instruction.Operands);
        _il.Emit(OpCodes.Call, OnValue(typeof(Block<>).GetMethod(MemberFor(instruction.Step).Name)!));
    }

    private void CallVerdict(Instruction instruction)
    {
        Push(instruction.Operands);
        if (instruction.Step == Step.Truth)
        {
            PushConstant(instruction.Argument);
            _il.Emit(OpCodes.Ldc_R8, 0.0);
            _il.Emit(OpCodes.Cgt);
        }

        _il.Emit(OpCodes.Call, typeof(Verdict).GetMethod(MemberFor(instruction.Step).Name)!);
    }

    private void CallArithmetic(Instruction instruction)
    {
        (string name, bool takesConstant) = MemberFor(instruction.Step);
        static bool EndsInDouble(MethodInfo method) => method.GetParameters() is [.., { ParameterType: var last }] && last == typeof(double);
        MethodInfo method = typeof(IArithmetic<>).GetMethods()
            .Single(method => method.Name == name && (instruction.Step == Step.Wrap || EndsInDouble(method) == takesConstant));
        if (method.IsStatic)
        {
            Push(instruction.Operands);
        }
        else
        {
            _il.Emit(OpCodes.Ldloca, _results[instruction.A]);
            Push(instruction.Operands.Skip(1));
        }

        if (takesConstant)
        {
            PushConstant(instruction.Argument);
        }
        else if (instruction.Step == Step.Wrap)
        {
            _il.Emit(OpCodes.Ldc_R8, ((ValueKind)instruction.Argument).Bounds().Least);
            _il.Emit(OpCodes.Ldc_R8, ((ValueKind)instruction.Argument).Bounds().Limit);
        }
        else if (method.GetParameters().Any(parameter => parameter.ParameterType == typeof(int)))
        {
            _il.Emit(OpCodes.Ldc_I4, instruction.Argument);
        }

        _il.Emit(OpCodes.Constrained, _value);
        _il.Emit(method.IsStatic ? OpCodes.Call : OpCodes.Callvirt, OnValue(method));
    }

    [UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "The type argument is an emitted type parameter.")]
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "The method has been found already.")]
    private MethodInfo OnValue(MethodInfo open) => TypeBuilder.GetMethod(open.DeclaringType!.MakeGenericType(_value), open);

    private void Push(IEnumerable<int> operands)
    {
        foreach (int operand in operands)
        {
            _il.Emit(OpCodes.Ldloc, _results[operand]);
        }
    }

    private void PushConstant(int number)
    {
        _il.Emit(OpCodes.Ldarg_0);
        _il.Emit(OpCodes.Ldfld, _constants[number]);
    }
}
