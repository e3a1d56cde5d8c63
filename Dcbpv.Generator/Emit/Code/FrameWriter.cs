using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the frames of a module: a class for each <see cref="Shape"/>, with a case for each place that saves one.</summary>
internal sealed class FrameWriter(ClassWriter module)
{
    /// <summary>Bounds the stack frame of the method that holds the cases.</summary>
    private const int MostCases = 48;

    /// <summary>Past this, a large module would spend more of the C# compiler's time on frames than on its own types.</summary>
    private const int MostExactClasses = 32;

    private readonly List<FrameClass> classes = [];
    private readonly Dictionary<string, FrameClass> open = [];
    private readonly Dictionary<Procedure, (FrameClass Class, int Case)> places = [];

    /// <summary>The statement that pushes a frame for the rest of a procedure.</summary>
    public string Save(Lifted rest, Source source, LocalNames names) => "if (m.Saving) " + Push("Save", rest.Procedure, rest.Captures, names, fields =>
    {
        var result = module.Spelling.Convert("result", Representation.Uniform, rest.Procedure.Parameters[^1].Representation);
        return $"{module.PartName(rest.Procedure, source)}({string.Join(", ", ["m", "h", .. fields, result])})";
    });

    /// <summary>The statement that empties the stack and then makes a call again.</summary>
    public string Retry(Procedure procedure, Local[] parameters, LocalNames names, Func<string[], string> call) => Push("Retry", procedure, parameters, names, call);

    /// <summary>Writes the classes, once every place is known.</summary>
    public void WriteClasses()
    {
        var writer = module.Writer;
        foreach (var (name, shape, cases, verbs) in classes)
        {
            writer.Line();
            using var type = writer.Block($"private sealed class {name} : Frame");
            writer.Line("private readonly int place;");
            shape.WriteMembers(writer, name, "int place", "", "this.place = place; ");
            foreach (var verb in verbs)
            {
                // Making a frame is rare, so it stays out of the machine code of the method that needs it.
                var push = $"m.{(verb == "Save" ? "Push" : "Overflow")}(new {name}({string.Join(", ", ["place", .. shape.Fields])}))";
                writer.Line($"[MethodImplAttribute(MethodImplOptions.NoInlining)] public static void {verb}({string.Join(", ", ["Machine m", .. shape.Parameters, "int place"])}) => {push};");
            }

            using var method = writer.Block("public override Slot Resume(Machine m, Handlers h, Slot result)");
            using var choice = writer.Block("switch (place)");
            for (var i = 0; i < cases.Count; i++)
            {
                writer.Line($"{(i < cases.Count - 1 ? $"case {i}" : "default")}: return {cases[i]};");
            }
        }
    }

    private string Push(string verb, Procedure next, Local[] variables, LocalNames names, Func<string[], string> call)
    {
        if (!places.TryGetValue(next, out var place))
        {
            var shape = new Shape(module.Spelling, variables, mixesData: classes.Count >= MostExactClasses);
            var frame = ClassWithRoom(shape);
            places[next] = place = (frame, frame.Cases.Count);
            frame.Cases.Add(module.Spelling.Convert(call(shape.Reads), next.Result, Representation.Uniform));
            frame.Verbs.Add(verb);
        }

        return $"{place.Class.Name}.{verb}({string.Join(", ", ["m", .. variables.Select(variable => names[variable]), $"{place.Case}"])});";
    }

    private FrameClass ClassWithRoom(Shape shape)
    {
        if (!open.TryGetValue(shape.Key, out var frame) || frame.Cases.Count == MostCases)
        {
            classes.Add(open[shape.Key] = frame = new FrameClass(module.NewName("Frame"), shape, [], new SortedSet<string>(StringComparer.Ordinal)));
        }

        return frame;
    }

    private sealed record FrameClass(string Name, Shape Shape, List<string> Cases, SortedSet<string> Verbs);
}
