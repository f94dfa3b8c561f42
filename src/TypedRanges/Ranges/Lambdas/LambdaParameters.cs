using System.Linq.Expressions;
using TypedRanges.Model;
using TypedRanges.Paths;

namespace TypedRanges.Lambdas;

/// <summary>The code for the parts of a lambda that do not depend on its items. Each runs only if the lambda itself could reach it.</summary>
internal sealed class LambdaParameters(TreeLowering lowering, TreeTemplate template)
{
    private readonly (Func<List<object?>, double> Compute, Node? Guard)[] _parameters =
        [.. lowering.Parameters.Select(known => (Compile<double>(Numbers.AsDouble(template.Visit(known.Value)!)), known.Guard))];

    /// <summary>Compiles a rewritten part of a tree, as a function of the tree's constants.</summary>
    public static Func<List<object?>, TResult> Compile<TResult>(Expression value) =>
        Expression.Lambda<Func<List<object?>, TResult>>(value, TreeTemplate.Constants).Compile();

    /// <summary>Shared conditions could make the search exponential. Past the budget, all is taken to be possible.</summary>
    public static bool IsReached(Node? guard, double[] parameters)
    {
        int budget = 2 * Limits.Operations;
        return guard is null || IsPossible(guard, true, parameters, ref budget);
    }

    /// <returns>Null if one threw. The lambda may never compute that value, so it must be asked about every item.</returns>
    public double[]? Compute(List<object?> constants)
    {
        double[] values = new double[_parameters.Length];
        try
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = IsReached(_parameters[i].Guard, values) ? _parameters[i].Compute(constants) : 0;
            }
        }
        catch (Exception)
        {
            return null;
        }

        return values;
    }

    /// <summary>Whether the parameters computed so far allow a condition to have an outcome for some point.</summary>
    private static bool IsPossible(Node condition, bool outcome, double[] parameters, ref int budget) => --budget < 0 || condition.Op switch
    {
        Op.Parameter => parameters[condition.Index] != 0 == outcome,
        Op.Not => IsPossible(condition[0], !outcome, parameters, ref budget),
        Op.And or Op.Or => (condition.Op == Op.And) == outcome
            ? IsPossible(condition[0], outcome, parameters, ref budget) && IsPossible(condition[1], outcome, parameters, ref budget)
            : IsPossible(condition[0], outcome, parameters, ref budget) || IsPossible(condition[1], outcome, parameters, ref budget),
        _ => true,
    };
}
