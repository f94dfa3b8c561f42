using Microsoft.CodeAnalysis.Operations;
using TypedRanges.Generators.Diagnostics;

namespace TypedRanges.Generators.Lowering;

/// <summary>
/// Runs a body symbolically. Both branches of an <c>if</c> are run and their variables merged, so the work grows with
/// the length of the code and not with its number of paths.
/// </summary>
internal static class Statements
{
    private const int MaxIterations = 256;

    /// <summary>Gives what a body returns, or null if it returns nothing.</summary>
    public static Value? Run(this Frame frame, IOperation body) => frame.Execute(body).Result;

    private static Outcome Execute(this Frame frame, IOperation statement)
    {
        try
        {
            frame.Context.Step();
            return statement switch
            {
                IBlockOperation block => frame.Sequence(block.Operations),
                IReturnOperation when frame.Method.MethodKind == MethodKind.Constructor => throw Expressions.Unsupported("a return from a constructor", "Use if and else."),
                IReturnOperation { Kind: OperationKind.Return, ReturnedValue: var value } =>
                    new(frame.Graph.Truth(true), value is null ? null : frame.LowerBranch(frame.Graph.Truth(true), value)),
                IThrowOperation => new(frame.Graph.Truth(true), frame.Thrown(frame.Method.ReturnType)),
                IConditionalOperation branch => frame.If(branch),
                IForLoopOperation loop => frame.Sequence(frame.Unrolled(loop)),
                _ => frame.Effect(statement),
            };
        }
        catch (RangeFaultException fault)
        {
            throw new FindingException(statement.Syntax, fault.Fault, fault.Message);
        }
    }

    private static Outcome Effect(this Frame frame, IOperation statement)
    {
        switch (statement)
        {
            case IVariableDeclarationGroupOperation group:
                frame.Declare(group);
                break;
            case IExpressionStatementOperation { Operation: var effect }:
                frame.Apply(effect);
                break;
            case not (IEmptyOperation or ILocalFunctionOperation):
                throw Expressions.Unsupported("this kind of statement", "Use locals, assignments, if, return, switch expressions, and for loops with constant bounds.");
        }

        return new(frame.Graph.Truth(false), null);
    }

    private static Outcome Sequence(this Frame frame, IEnumerable<IOperation> statements)
    {
        Node outer = frame.Reached;
        List<Outcome> exits = [];
        foreach (IOperation statement in statements)
        {
            Outcome outcome = frame.Execute(statement);
            exits.Add(outcome);
            if (outcome.Returns.IsTrue)
            {
                break;
            }

            frame.Reached = frame.Graph.And(frame.Reached, frame.Graph.Not(outcome.Returns));
        }

        frame.Reached = outer;
        Outcome rest = new(frame.Graph.Truth(false), null);
        foreach (Outcome exit in Enumerable.Reverse(exits))
        {
            rest = new(frame.Graph.Or(exit.Returns, rest.Returns), frame.SelectBranch(frame.Context.Condition(exit.Returns), exit.Result, rest.Result));
        }

        return rest;
    }

    private static Outcome If(this Frame frame, IConditionalOperation branch)
    {
        Value condition = frame.Lower(branch.Condition);
        Node test = frame.Context.NodeOf(condition);
        Dictionary<ISymbol, Value> before = frame.Variables;
        (Outcome Outcome, Dictionary<ISymbol, Value> Variables) Take(Node taken, IOperation? body)
        {
            frame.Variables = new(before, SymbolEqualityComparer.Default);
            return (body is null || taken.IsFalse ? new(frame.Graph.Truth(false), null) : frame.When(taken, () => frame.Execute(body)), frame.Variables);
        }

        (Outcome yes, Dictionary<ISymbol, Value> first) = Take(test, branch.WhenTrue);
        (Outcome no, Dictionary<ISymbol, Value> second) = Take(frame.Graph.Not(test), branch.WhenFalse);

        // A branch that has returned leaves nothing for the code that follows.
        frame.Variables = yes.Returns.IsTrue ? second : first;
        if (!yes.Returns.IsTrue && !no.Returns.IsTrue)
        {
            foreach (KeyValuePair<ISymbol, Value> variable in second)
            {
                first[variable.Key] = first.TryGetValue(variable.Key, out Value? other) ? frame.Select(condition, other, variable.Value) : variable.Value;
            }
        }

        return new(frame.Graph.Select(test, yes.Returns, no.Returns), frame.SelectBranch(condition, yes.Result, no.Result));
    }

    /// <summary>The statements of a loop, written out. Each test is made after the statements before it have run.</summary>
    private static IEnumerable<IOperation> Unrolled(this Frame frame, IForLoopOperation loop)
    {
        foreach (IOperation start in loop.Before)
        {
            yield return start;
        }

        for (int round = 0; ; round++)
        {
            Node test = loop.Condition is null ? frame.Graph.Truth(true) : frame.LowerNode(loop.Condition);
            if (test.IsFalse)
            {
                yield break;
            }

            if (!test.IsTrue || round == MaxIterations)
            {
                throw new FindingException(
                    loop.Condition?.Syntax ?? loop.Syntax,
                    Fault.Unsupported,
                    $"A loop in a range must count between constants, for at most {MaxIterations} rounds. For any number of ranges, join them with And or Or.");
            }

            foreach (IOperation statement in loop.AtLoopBottom.Prepend(loop.Body))
            {
                yield return statement;
            }
        }
    }

    /// <param name="Returns">When the code returns rather than going on.</param>
    /// <param name="Result">What it returns then.</param>
    private readonly record struct Outcome(Node Returns, Value? Result);
}
