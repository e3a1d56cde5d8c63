using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the small members that methods lean on: what makes thunks and frames, and the module's static fields.</summary>
internal sealed class HelperWriter(ClassWriter module)
{
    /// <summary>Keeps the making of a frame, which is rare, out of the machine code of the method that needs it.</summary>
    private const string Apart = "[MethodImplAttribute(MethodImplOptions.NoInlining)]";

    private Spelling Spelling => module.Spelling;

    /// <summary>The method that makes a thunk of a procedure from its first arguments.</summary>
    public string Thunk(Procedure code, int count) => module.Require((code, count), code.Name + "_Thunk", name =>
    {
        var captures = new Bundle(Spelling, [.. code.Parameters.Take(count)]);
        string[] popped = [.. code.Parameters.Skip(count).Select((_, i) => "a" + i)];
        var arguments = popped.Select((slot, i) => Spelling.Convert(slot, Representation.Uniform, code.Parameters[count + i].Representation));
        var call = Spelling.Convert(module.Call(code, "h", [.. captures.Items, .. arguments]), code.Result, Representation.Uniform);
        var lambda = $"static ({string.Join(", ", ["m", "h", "self", .. popped])}) => {captures.Opening($"((Thunk<{captures.Type}>)self).Captures", call)}";
        module.Writer.Line(count == 0
            ? $"private static Thunk {name}_Shared; private static Thunk {name}() => {name}_Shared ??= new Thunk({lambda});"
            : $"private static Thunk {name}({string.Join(", ", captures.Parameters)}) => new Thunk<{captures.Type}>({captures.Value}, {lambda});");
    });

    /// <summary>The method that pushes a frame for the rest of a procedure.</summary>
    public string Save(Lifted rest, Source source) => Frame(rest, rest.Procedure, "Save", "Push", rest.Captures, locals =>
    {
        var result = Spelling.Convert("result", Representation.Uniform, rest.Procedure.Parameters[^1].Representation);
        return $"{module.PartName(rest.Procedure, source)}({string.Join(", ", ["m", "h", .. locals, result])})";
    });

    /// <summary>The method that empties the stack and then makes a call again.</summary>
    public string Retry(Procedure procedure, Local[] parameters, Func<string[], string> call) => Frame((procedure, "Retry"), procedure, "Retry", "Overflow", parameters, call);

    public string Fill(Op.Fill fill) => module.Require(fill, fill.Hole.Constructor.Name + "_Fill", name =>
    {
        var (chain, hole) = (Spelling.Type(fill.Chain), fill.Hole);
        var store = $"{module.Data.Field(hole.Constructor, hole.Place, "last")} = {Spelling.Convert("next", fill.Chain, hole.Place.Representation)}";
        module.Writer.Line($"private static {chain} {name}({chain} first, {Spelling.Name(hole.Constructor.Data)} last, {chain} next) {{ if (last == null) return next; {store}; return first; }}");
    });

    public string Once(Constant constant) => Field(constant, constant.Name + "_Once", "Once", "new Once()");

    public string Outside(EffectDeclaration effect) => Field(effect, effect.Name + "_Outside", "Detour", $"Detour.OutsideOf(typeof({Spelling.Name(effect)}))");

    public string Mask(Routing[] routings)
    {
        var value = routings.Aggregate("null", (next, routing) =>
            $"new Mask(typeof({Spelling.Name(routing.Effect)}), new int[] {{ {string.Join(", ", routing.Targets)} }}, {CSharpText.Digits(routing.Shift)}, {next})");
        return Field(value, "mask", "Mask", value);
    }

    private string Field<TKey>(TKey key, string stem, string type, string value)
        where TKey : notnull => module.Require(key, stem, name => module.Writer.Line($"private static readonly {type} {name} = {value};"));

    private string Frame<TKey>(TKey key, Procedure procedure, string kind, string verb, Local[] variables, Func<string[], string> call)
        where TKey : notnull => module.Require(key, $"{procedure.Name}_{kind}", name =>
    {
        var locals = new Bundle(Spelling, variables);
        var body = locals.Opening($"((Frame<{locals.Type}>)self).Locals", Spelling.Convert(call(locals.Items), procedure.Result, Representation.Uniform));
        module.Writer.Line($"{Apart} private static void {name}({string.Join(", ", ["Machine machine", .. locals.Parameters])}) => machine.{verb}<{locals.Type}>({locals.Value}, static (m, h, self, result) => {body});");
    });
}
