namespace Dcbpv.Tests.Theorems.Generation;

/// <summary>The text of some definitions, of which the one called <paramref name="Entry"/> is exported and has the given row.</summary>
internal sealed record GeneratedProgram(string Entry, Row Row, string Text)
{
    public override string ToString() => Text;
}

/// <summary>Writes a random well-typed program over <c>Library.cbpv</c>, led by types. The other writers reach each other through it.</summary>
internal sealed class ProgramWriter
{
    /// <summary>The effects of the paper, for which the CK machine has hardware.</summary>
    private static readonly string[] Ambient = ["Print", "Choice", "Error(String)", "State(Int)", "Div"];

    private readonly List<string> definitions = [];
    private readonly string entry;

    public ProgramWriter(Dice dice, string entry)
    {
        (Dice, this.entry) = (dice, entry);
        (Types, Values, Computations, Eliminations, Calls, Handlers) = (new(dice), new(this), new(this), new(this), new(this), new(this));
    }

    public Dice Dice { get; }

    public TypeWriter Types { get; }

    public ValueWriter Values { get; }

    public ComputationWriter Computations { get; }

    public EliminationWriter Eliminations { get; }

    public CallWriter Calls { get; }

    public HandlerWriter Handlers { get; }

    public string Definitions => string.Concat(definitions);

    public static GeneratedProgram Write(Dice dice, int seed) => new ProgramWriter(dice, $"run{seed}").Write();

    public GeneratedProgram Write()
    {
        var row = Dice.OneIn(4) ? Row.Pure : new Row([.. Ambient.Where(_ => Dice.OneIn(2))]);
        var result = Dice.Pick(Ty.Int, Ty.Int, Ty.Int, Ty.Int, Ty.String, new Ty.Pair(Ty.Int, Ty.Bool));
        var depth = Dice.Pick(3, 3, 4, 4, 4, 5, 5, 5, 6);
        var body = result == Ty.Int && Dice.OneIn(row.Effects.IsEmpty ? 2 : 5) ? Watched(Body(result, row.Under("Flip").Under("Ask").Under("Ask"), Math.Min(depth, 4))) : Body(result, row, depth);
        return new(entry, row, $"{Definitions}export def {entry}(): {result} uses {row} = {body};\n");
    }

    public string Body(Ty result, Row row, int depth) => Dice.Root(depth + 1, () => Computations.Returning(result, new Scope([], row), 1));

    /// <summary>Adds a definition to the module, given all that follows its name, and says what it is called.</summary>
    public string Define(string afterName)
    {
        var name = Dice.Fresh(entry + "f");
        definitions.Add($"def {name}{afterName};\n");
        return name;
    }

    /// <summary>Random handlers often drop what they are told. The result of these shows which of them got each operation, and in what state.</summary>
    private static string Watched(string body)
    {
        static string Counting(string inner, int start) =>
            $"handle ({inner}) with s: Int = {start} {{ return x => x + {start} * s; ask(n) => resume(s, s + 1 + n % 5); }}";
        return $"handle ({Counting(Counting($"{{ let r: Int = do {body}; r }}", 3), 100)}) with {{ flip() => do resume(true) + 3 * do resume(false); }}";
    }
}
