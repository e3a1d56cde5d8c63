using System.Collections.Immutable;
using Dcbpv.Tests.Theorems.Generation;
using static Dcbpv.Tests.Theorems.Strategies.SourceTerm;

namespace Dcbpv.Tests.Theorems.Strategies;

/// <summary>Makes well-typed source terms. Their eliminations are all weak, but they apply dependent functions.</summary>
internal sealed class SourceWriter(Dice dice)
{
    private static readonly SourceType Int = new SourceType.Int();
    private static readonly SourceType UnitType = new SourceType.Unit();

    public static SourceTerm Write(Dice dice, int seed) => dice.Root(3 + (seed % 3), () => new SourceWriter(dice).Form(Int, []));

    /// <summary>The module in which a term is the body of <c>run</c>.</summary>
    public static string Module(SourceTerm term, string calculus) => $$"""
        module Test calculus {{calculus}};
        data Sum(A: Type, B: Type) { Left(value: A); Right(value: B); }
        data Box(n: Int) { Box(label: Int); }
        def box(n: Int): Box(n) = Box(n);
        def same(x: Int): Id(x, x) = refl;
        def run(): Int uses Print + Choice + Error(String) + State(Int) + Div = {{term}};
        """;

    private SourceTerm Of(SourceType type, ImmutableList<(string Name, SourceType Type)> scope, int drop = 1) => dice.Part(drop, () => Form(type, scope));

    private SourceTerm Form(SourceType type, ImmutableList<(string Name, SourceType Type)> scope)
    {
        var (x, y, a, b) = (dice.Fresh(), dice.Fresh(), Type(1), Type(1));
        var deep = dice.Depth > 0 ? 1 : 0;
        var same = scope.FindAll(variable => variable.Type == type);

        // What is taken apart has to show its type. Half the time it is a variable, which may then be used again.
        SourceTerm Shown(SourceType shown, int drop = 1) => dice.Fresh() is var name && scope.FindAll(variable => variable.Type == shown) is [_, ..] known && dice.OneIn(2)
            ? new Variable(dice.Pick(known).Name)
            : new Let(name, shown, Of(shown, scope, drop), new Variable(name));

        T Wanted<T>(T otherwise) => scope.Select(variable => variable.Type).OfType<T>().ToList() is [_, ..] known ? dice.Pick(known) : otherwise;

        return dice.Weighted<SourceTerm>(
            (same.IsEmpty ? 0 : deep == 0 ? 12 : 3, () => new Variable(dice.Pick(same).Name)),
            (4, () => Introduce(type, scope)),
            (deep == 0 ? 2 : 0, () => new Then(new Print(new Number(dice.Below(10))), Introduce(type, scope))),
            (3 * deep, () => new Then(dice.OneIn(3) ? Shown(UnitType, 2) : dice.OneIn(2) ? new Print(Shown(Int, 2)) : new Write(Shown(Int, 2)), Of(type, scope))),
            (3 * deep, () => new Let(x, a, Of(a, scope), Of(type, scope.Add((x, a))))),
            (3 * deep, () => new Apply(Shown(new SourceType.Arrow(a, type)), Of(a, scope, 1))),
            (deep, () => new Apply(new Apply(Shown(new SourceType.Arrow(a, new SourceType.Arrow(b, type))), Of(a, scope, 2)), Of(b, scope, 2))),
            (deep, () => dice.OneIn(2) ? new Project(Shown(new SourceType.Product(type, a)), true) : new Project(Shown(new SourceType.Product(a, type)), false)),
            (2 * deep, () => Halves(Wanted(new SourceType.Pair(a, b)))),
            (2 * deep, () => Cases(Wanted(new SourceType.Sum(a, b)))),
            (deep, () => new IfPositive(Shown(Int, 2), Of(type, scope), Of(type, scope, 2))),
            (deep, () => new Choose(Of(type, scope), Of(type, scope))),
            (dice.OneIn(4) ? deep : 0, () => new Choose(Of(type, scope), new Error(dice.Below(10)))),
            (dice.OneIn(2) ? deep : 0, () => new Reflect(Of(Int, scope, 2), Of(type, scope))),
            (type == Int && dice.OneIn(2) ? deep : 0, () => new Unbox(Of(Int, scope))),
            (type == Int ? deep : 0, () => Countdown(scope)));

        Split Halves(SourceType.Pair pair) => new(Shown(pair), x, y, Of(type, scope.Add((x, pair.Left)).Add((y, pair.Right))));
        Case Cases(SourceType.Sum sum) => new(Shown(sum), x, Of(type, scope.Add((x, sum.Left))), Of(type, scope.Add((x, sum.Right))));
    }

    private SourceTerm Introduce(SourceType type, ImmutableList<(string Name, SourceType Type)> scope) => type switch
    {
        SourceType.Arrow arrow when dice.Fresh() is var name => new Function(name, Of(arrow.Result, scope.Add((name, arrow.Parameter)))),
        SourceType.Pair pair => new Pair(Of(pair.Left, scope), Of(pair.Right, scope)),
        SourceType.Sum sum => dice.OneIn(2) ? new Inject(true, Of(sum.Left, scope)) : new Inject(false, Of(sum.Right, scope)),
        SourceType.Product product => new Fields(Of(product.First, scope), Of(product.Second, scope)),
        SourceType.Unit => new Unit(),
        _ when dice.Depth > 0 => new Subtract(Of(Int, scope), Of(Int, scope)),
        _ => dice.OneIn(4) ? new Read() : new Number(dice.Below(10)),
    };

    private Let Countdown(ImmutableList<(string Name, SourceType Type)> scope)
    {
        var (loop, self, left) = (dice.Fresh(), dice.Fresh(), dice.Fresh());
        var inside = scope.Add((left, Int));
        var again = new Subtract(Of(Int, inside, 2), new Apply(new Variable(self), new Subtract(new Variable(left), new Number(1))));
        var body = new Function(left, new IfPositive(new Variable(left), again, Of(Int, inside, 2)));
        return new Let(loop, new SourceType.Arrow(Int, Int), new Mu(self, dice.OneIn(2) ? body : new Then(new Print(new Number(0)), body)), new Apply(new Variable(loop), new Number(dice.Below(3))));
    }

    private SourceType Type(int depth) => depth < 0 ? Int : dice.Weighted<SourceType>(
        (7, () => Int),
        (1, () => UnitType),
        (2, () => new SourceType.Arrow(Type(depth - 1), Type(depth - 1))),
        (1, () => new SourceType.Pair(Type(depth - 1), Type(depth - 1))),
        (1, () => new SourceType.Sum(Type(depth - 1), Type(depth - 1))),
        (1, () => new SourceType.Product(Type(depth - 1), Type(depth - 1))));
}
