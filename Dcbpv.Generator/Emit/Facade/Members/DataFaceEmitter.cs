using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Lowering;
using Dcbpv.Generator.Printing;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes the code behind the class of a data type: its face, with the guarded constructors and the getters, and its rule.</summary>
internal sealed class DataFaceEmitter
{
    private readonly TypeOutline outline;
    private readonly CodeUnit unit;
    private readonly DataNames names;
    private readonly List<(string Type, string Field)> arguments = [];
    private readonly string className;

    public DataFaceEmitter(TypeOutline outline, CodeUnit unit)
    {
        (this.outline, this.unit, names) = (outline, unit, new DataNames(outline));
        className = PublicNames.Backing(outline.Declaration, "Face", unit.Module);
        var fields = new NameSupply();
        PublicTypes.BindTypeParameters(outline.Arguments, names.All, new Scope(unit), (variable, type) =>
        {
            arguments.Add((type, fields.Fresh("face" + PublicNames.Pascal(variable.Name))));
            return new TypeArgument(type, "", null);
        });
    }

    private string Self => PublicNames.Generic(className, arguments.Select(argument => argument.Type));

    private string PublicType => PublicNames.Generic(PublicNames.Type(outline.Declaration), arguments.Select(argument => argument.Type));

    private Mode[] Modes => ModeInference.Of(outline.Declaration, unit);

    /// <summary>It has one constructor with a proof, which can be checked when a value is made.</summary>
    public static bool HasTryCreate(TypeOutline outline, CodeUnit unit) => outline.Cases is [var only]
        && (outline.Declaration.Failed || !ModeInference.Of(outline.Declaration, unit).Contains(Mode.Given))
        && only.Fields.Any(field => field.Type is Crossing.Condition or Crossing.Equation || field.Variable.Plicity == Plicity.Proof);

    /// <exception cref="RefusalException">The type cannot be exported.</exception>
    public Block Emit()
    {
        if (names.Clash is { } clash)
        {
            throw clash;
        }

        PublicTypes.RequireKnown(outline.Cases.SelectMany(@case => @case.Fields));
        if (outline.Arguments.Where((item, i) => item.Type is Crossing.Universe or Crossing.Row && !ModeInference.IsParameter(outline, i)).FirstOrDefault() is { } index)
        {
            throw new RefusalException(BoundaryErrors.Incomparable(TermPrinter.Print(index.Variable.Type))) { Span = index.Variable.Span };
        }

        var members = Identity();
        foreach (var @case in outline.Cases)
        {
            RuleEmitter.Try(outline, @case, unit with { Computations = new Computations(unit.Catalogue, "", "") });
            members.Member(Maker(@case, Reaction.Throw));
            members.Member(Getters(@case));
        }

        members.Member(HasTryCreate(outline, unit) ? Maker(outline.Cases[0], Reaction.ReturnNull) : new Block())
            .Member(Open()).Member(arguments.Count > 0 ? Rebuild() : new Block()).Member(Wrap());
        return new Block().Nest($"internal sealed class {Self} : DataFace<{PublicType}>", members)
            .Member(RuleEmitter.HasRule(outline, unit) ? RuleEmitter.Emit(outline, unit) : new Block());
    }

    /// <summary>A scope in which the faces of the type arguments are those of the face that <paramref name="owner"/> gives.</summary>
    private Scope NewScope(Func<Scope, string> owner, bool haveRules = true)
    {
        var scope = new Scope(unit);
        var face = owner(scope);
        foreach (var (variable, (type, field)) in outline.TypeParameters.Zip(arguments, (variable, argument) => (variable, argument)))
        {
            scope.Bind(variable, new TypeArgument(type, $"{face}.{field}", haveRules ? $"{face}.{field}.Rule" : null));
        }

        return scope;
    }

    private Block Identity()
    {
        var parameters = string.Join(", ", arguments.Select(argument => $"Face<{argument.Type}> {argument.Field}"));
        var passed = string.Join(", ", arguments.Select(argument => argument.Field));
        var isSame = string.Concat(arguments.Select(argument => $" && known.{argument.Field} == {argument.Field}"));
        var noRules = string.Join(", ", arguments.Select(_ => "null"));
        return Block.Of([$"private static {Self} latest;", .. arguments.Select(argument => $"private readonly Face<{argument.Type}> {argument.Field};")])
            .Member(new Block().Nest($"private {className}({parameters}) : base({passed})", Block.Of(arguments.Select(argument => $"this.{argument.Field} = {argument.Field};"))))
            .Member(Modes.Contains(Mode.Recovered) && !Modes.Contains(Mode.Given)
                ? Block.Of($"protected override Rule Recovery => {PublicNames.Backing(outline.Declaration, "Rules", unit.Module)}.Check({noRules});")
                : new Block())
            .Member($"internal static {Self} Of({parameters}) => latest is {{ }} known{isSame} ? known : latest = Publish(new {Self}({passed}));");
    }

    private Block Maker(Case @case, Reaction reaction)
    {
        var face = "";
        var scope = NewScope(at => face = at.Local("face", $"Of({string.Join(", ", arguments.Select(argument => $"Face<{argument.Type}>.Default"))})"), haveRules: false);
        var isComplete = !Modes.Contains(Mode.Given);
        var guard = new Guard(scope, reaction, isComplete ? Scrutiny.Full : Scrutiny.Shallow);
        var parameters = MachineCalls.Receive(@case.Fields, PublicTypes.Parameters(@case.Fields, [], scope, takesSequences: true), guard, scope, takesSequences: true);
        var indices = isComplete ? RuleEmitter.RecoveredIndices(outline, @case, scope) : null;
        var contents = $"new Contents({face}, {Cases.Construct(@case, field => scope.ValueOf(field.Variable), scope).AsSlot}{(indices is null ? "" : ", " + indices)})";
        return reaction == Reaction.Throw
            ? new Block().Nest($"internal static Contents {names.Maker(@case)}({PublicParameter.Declare(parameters)})", scope.Body.Line($"return {contents};"))
            : new Block().Nest($"internal static {PublicType} TryCreate({PublicParameter.Declare(parameters)})", scope.Body.Line($"return {face}.Wrap({contents});"));
    }

    private Block Getters(Case @case)
    {
        var self = "";
        var scope = NewScope(at => $"Contents.FaceOf<{Self}>({self = at.Fresh("self")})");
        Cases.BindFields(@case, Held.Slot($"Contents.ValueOf({self})").As(unit.Layouts.Of(@case.Constructor.Data)), scope);
        return @case.Visible.Aggregate(new Block(), (getters, field) => getters.Member(Getter(@case, field, self, scope.Inner())));
    }

    private Block Getter(Case @case, Item field, string self, Scope scope)
    {
        var value = RefusalException.At(field.Variable.Span, () => Marshalling.Out(field.Type, scope.ValueOf(field.Variable), scope));
        var header = $"internal static {PublicTypes.Of(field.Type, scope)} {names.Getter(@case, field)}(DataValue {self})";
        return scope.Body.IsEmpty ? Block.Of($"{header} => {value};") : new Block().Nest(header, scope.Body.Line($"return {value};"));
    }

    private Block Open()
    {
        var scope = NewScope(_ => "this");
        var (value, parts) = (scope.Fresh("value"), scope.Fresh("parts"));
        Cases.Switch(outline, Held.Slot(value), scope, (@case, inner) =>
        {
            var opened = string.Concat(@case.Visible.Select(field => $"new Part({RefusalException.At(field.Variable.Span, () => Marshalling.Face(field.Type, inner))}, {inner.ValueOf(field.Variable).AsSlot}), "));
            inner.Body.Line($"{parts} = new Part[] {{ {opened}}};").Line($"return {CSharpText.Literal(@case.Constructor.Name)};");
        });
        return new Block().Nest($"public override string Open(Slot {value}, out Part[] {parts})", scope.Body);
    }

    private Block Rebuild()
    {
        var scope = new Scope(unit);
        var (value, parts) = (scope.Fresh("value"), scope.Fresh("parts"));
        Cases.Switch(outline, Held.Slot(value), scope, (@case, inner) =>
        {
            var positions = @case.Visible.Select((field, i) => (field.Variable, i)).ToDictionary(each => each.Variable, each => each.i);
            var rebuilt = Cases.Construct(@case, field => Held.Slot($"{parts}[{CSharpText.Digits(positions[field.Variable])}]"), inner);
            inner.Body.Line($"return {rebuilt.AsSlot};");
        });
        return new Block().Nest($"public override Slot Rebuild(Slot {value}, Slot[] {parts})", scope.Body);
    }

    private Block Wrap()
    {
        var scope = new Scope(unit);
        var contents = scope.Fresh("contents");
        Cases.Switch(outline, Held.Slot($"{contents}.Value"), scope, (@case, inner) =>
            inner.Body.Line($"return new {PublicType}{(names.IsOneClass ? "" : "." + names.ClassOf(@case))}(ref {contents});"));
        return new Block().Nest($"protected override {PublicType} Wrap(Contents {contents})", scope.Body);
    }
}
