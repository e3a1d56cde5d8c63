using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Core;

/// <summary>
/// The formulas that one proof has established, and the nodes that they are about. Each value object has one node, so a <c>let</c>
/// stays one shared name, and no two values share an unknown unless a step shows them equal.
/// </summary>
internal sealed class Premises(Evaluator evaluator)
{
    private readonly Dictionary<Value, Node> nodes = new(new SameObject<Value>());
    private readonly List<Formula> formulas = [];
    private int unknowns;

    public IReadOnlyList<Formula> Formulas => formulas;

    public bool Holds(Node node) => nodes.TryGetValue(node.Value, out var own) && own == node;

    /// <summary>Adds a fact that is true wherever the guard is.</summary>
    public void Add(Formula guard, Formula fact)
    {
        if (Formula.Implies(guard, fact) is var premise && premise != Formula.True)
        {
            formulas.Add(premise);
        }
    }

    /// <summary>The node of a value that is well typed wherever the guard holds. A variable is in scope, and so always is.</summary>
    public Node Reach(Value value, Formula guard)
    {
        evaluator.Budget.Step();
        value = evaluator.ResolveMetas(value);
        if (!nodes.TryGetValue(value, out var node))
        {
            var isCertain = guard == Formula.True || value is Value.Variable or Value.Number || value.AsBool() is not null;
            node = nodes[value] = Read(value, isCertain ? Formula.True : Formula.Proposition(unknowns++));
        }

        Add(guard, node.Exists);
        return node;
    }

    private Node Read(Value value, Formula exists)
    {
        var operands = value switch
        {
            Value.Operate { Operator: Operator.And or Operator.Or, Operands: [var first, var second] } connective when Reach(first, exists) is var left =>
                [left, Reach(second, Formula.And(exists, connective.Operator == Operator.And ? left.Truth : Formula.Not(left.Truth)))],
            Value.Operate or Value.Sum => Occurrences.PartsOf(value).Select(part => Reach(part, exists)).ToArray(),
            _ => [],
        };
        var (number, truth) = value switch
        {
            Value.Number literal => (LinearSum.Constant(literal.Amount), null),
            Value.Construct when Reals.AsDecimal(value) is { } literal => (LinearSum.Constant(Reals.Scaled(literal)), null),
            Value.Construct when value.AsBool() is { } literal => (null, literal ? Formula.True : Formula.False),
            Value.Sum sum => (Total(sum.Polynomial, operands), null),
            Value.Operate operate => (PrimitiveLaws.Sum(operate.Operator, operands), PrimitiveLaws.Truth(operate.Operator, operands)),
            _ => ((LinearSum?)null, (Formula?)null),
        };
        var unknown = unknowns++;
        return new Node(value, exists, number ?? LinearSum.Variable(unknown), truth ?? Formula.Proposition(unknown), operands)
        {
            IsAtom = number is null && truth is null,
        };
    }

    private static LinearSum Total(Polynomial polynomial, Node[] atoms) => atoms
        .Select((atom, i) => atom.Number * polynomial.Summands[i].Coefficient)
        .Aggregate(LinearSum.Constant(polynomial.Constant), (total, multiple) => total + multiple);
}
