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
        var body = Body(result, row, Dice.Pick(3, 3, 4, 4, 4, 5, 5, 5, 6));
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
}
