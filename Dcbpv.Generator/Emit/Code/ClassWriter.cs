using Dcbpv.Generator.Core;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the members of a module's internal class. A member is written once something has asked for its name.</summary>
internal sealed class ClassWriter
{
    private readonly Dictionary<object, string> names = [];
    private readonly Dictionary<string, int> counts = [];
    private readonly Dictionary<Procedure, Source> sources = [];
    private readonly Queue<Action> unwritten = new();

    public ClassWriter(CheckedModule module, Layouts layouts, StackPlan plan, CancellationPlan cancellation, CodeWriter writer)
    {
        (Layouts, Plan, Cancellation, Writer) = (layouts, plan, cancellation, writer);
        Spelling = new Spelling(module.Name);
        Data = new DataSpelling(layouts, Spelling);
        Lines = new LineMap(writer, module.Source);
        Helpers = new HelperWriter(this);
        Frames = new FrameWriter(this);
        Handlers = new HandlerWriter(this);
    }

    public Layouts Layouts { get; }

    public StackPlan Plan { get; }

    public CancellationPlan Cancellation { get; }

    public CodeWriter Writer { get; }

    public Spelling Spelling { get; }

    public DataSpelling Data { get; }

    public LineMap Lines { get; }

    public HelperWriter Helpers { get; }

    public FrameWriter Frames { get; }

    public HandlerWriter Handlers { get; }

    /// <summary>Writes the method of a declaration, then the members that it is the first to need.</summary>
    public void Write(Procedure entry)
    {
        new MethodWriter(this).WriteProcedure(entry, NameOf(entry));
        while (unwritten.Count > 0)
        {
            Lines.Hide();
            unwritten.Dequeue()();
        }
    }

    /// <summary>The name of the member for a key, which <paramref name="write"/> will write.</summary>
    public string Require<TKey>(TKey key, string stem, Action<string> write)
        where TKey : notnull
    {
        if (names.TryGetValue(key, out var known))
        {
            return known;
        }

        var name = names[key] = NewName(stem);
        unwritten.Enqueue(() => write(name));
        return name;
    }

    /// <summary>A name that ends in a number, as that of no declaration does.</summary>
    public string NewName(string stem)
    {
        stem = CSharpText.Stem(stem);
        counts[stem] = counts.TryGetValue(stem, out var count) ? count + 1 : 1;
        return $"{stem}_{counts[stem]}";
    }

    public Source SourceOf(Procedure procedure) =>
        sources.TryGetValue(procedure, out var known) ? known : sources[procedure] = new Source(new ResumptionPoints(procedure, Plan), null);

    public string PartName(Procedure part, Source source) => Require(part, part.Name + "_Rest", name => new MethodWriter(this).WritePart(part, name, source));

    public string Call(Procedure callee, string handlers, IEnumerable<string> arguments)
    {
        arguments = Plan.TakesHandlers(callee) ? arguments.Prepend(handlers) : arguments;
        arguments = Plan.TakesMachine(callee) ? arguments.Prepend(Plan.MayUnwind(callee) ? "m" : "null") : arguments;
        return $"{NameOf(callee)}({string.Join(", ", arguments)})";
    }

    public string Perform(Operation operation, string handlers, IEnumerable<string> arguments) =>
        $"{(handlers == "null" ? "default(Handlers)" : handlers)}.Find<{Spelling.Name(operation.Effect)}>().{Spelling.Member(operation)}({string.Join(", ", arguments.Prepend("m"))})";

    private string NameOf(Procedure procedure) => procedure.Declaration is { } declaration
        ? Spelling.Name(declaration)
        : Require(procedure, procedure.Name, name => new MethodWriter(this).WriteProcedure(procedure, name));
}
