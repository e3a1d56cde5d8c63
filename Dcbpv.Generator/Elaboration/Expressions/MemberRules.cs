using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>What <c>.</c> and <c>[i]</c> mean after a value that is no thunk: a field, a call with a receiver, or an index.</summary>
internal sealed class MemberRules(Elaborator elaborator)
{
    /// <summary>The expression that a value and the next step of its spine stand for; the step is taken.</summary>
    public Expr Rewrite(Typed receiver, Spine spine)
    {
        var (written, type) = (new Elaborated(spine.Taken.Span, receiver), elaborator.Force(receiver.Type));
        var step = spine.Next;
        spine.Skip(1);
        if (step is not Expr.Member { Label: var label })
        {
            var indexer = type is Value.Data ? "arrayAt" : "stringAt";
            return new Expr.Call(spine.Taken.Span, Callee(elaborator.Module.Primitive(indexer), spine.Taken.Span, "[]"), [written, .. ((Expr.Call)spine.Taken).Arguments], IsImplicit: false);
        }

        var field = Field(receiver, type, label);
        if (field is { } found && (spine.Next is not Expr.Call { IsImplicit: false } || elaborator.Force(found.Type) is Value.U))
        {
            return new Elaborated(spine.Taken.Span, found) { Written = step };
        }

        var home = HomeOf(type);
        var method = home is null ? null : elaborator.Module.Method(home, label.Text);
        if (method is null)
        {
            var members = FieldsOf(type)?.Where(IsReadable).Select(binder => binder.Name).Concat(home is null ? [] : elaborator.Module.MethodsOf(home)) ?? elaborator.Module.MethodsOf(home ?? "");
            throw new ElaborationException(TypeErrors.NoFieldOrMethod(label.Span, elaborator.Show(receiver.Type), label.Text, home, Spelling.Nearest(label.Text, members)));
        }

        Expr callee = Callee(method, label.Span, label.Text);
        callee = spine.TakeArguments(areImplicit: true) is { } implicits ? new Expr.Call(spine.Taken.Span, callee, implicits, IsImplicit: true) : callee;
        var arguments = spine.TakeArguments(areImplicit: false) ?? [];
        return new Expr.Call(spine.Taken.Span, callee, [written, .. arguments], IsImplicit: false);
    }

    public bool Applies(Value type, Expr? step) => (elaborator.Force(type), step) switch
    {
        (Value.Data { Declaration.IsArray: true } or Value.Primitive { Kind: PrimitiveType.String }, Expr.Call { IsImplicit: true }) => true,
        (Value.Data or Value.Sigma or Value.Primitive or Value.Val { Constant.Extern: not null }, Expr.Member) => true,
        _ => false,
    };

    /// <summary>The module whose functions a type's values can be the receiver of.</summary>
    private static string? HomeOf(Value type) => type switch
    {
        Value.Data { Declaration.Origin: { Module: Builtins.PreludeName, Name: var name } } => StandardLibrary.Prefix + name,
        Value.Data data => data.Declaration.Origin.Module,
        Value.Val opaque => opaque.Constant.Origin.Module,
        Value.Primitive primitive => StandardLibrary.Prefix + (primitive.Kind == PrimitiveType.String ? "String" : "Number"),
        _ => null,
    };

    private Elaborated Callee(Definition definition, Span span, string name)
    {
        elaborator.Schedule.NeedSignature(definition, span);
        return definition.HasSignature
            ? new Elaborated(span, new Typed(new Term.Global(definition), elaborator.Eval(definition.Signature.ThunkType()))) { Written = new Expr.Name(span, name) }
            : throw new ElaborationException(null);
    }

    private Binder[]? FieldsOf(Value type) => type switch
    {
        Value.Sigma { IsMultiplicative: false } sigma => sigma.Items,
        Value.Data { Declaration: { Constructors: [var only], IsOpaque: false } data } when elaborator.Module.IsVisible(data) && elaborator.Schedule.HasMembers(data) => only.Fields,
        _ => null,
    };

    private static bool IsReadable(Binder field) => field.Plicity == Plicity.Explicit && field.Name != Binder.Unnamed;

    private Typed? Field(Typed receiver, Value type, Identifier label)
    {
        var fields = FieldsOf(type);
        var index = fields is null ? -1 : Array.FindIndex(fields, field => IsReadable(field) && field.Name == label.Text);
        if (fields is null || index < 0)
        {
            return null;
        }

        var start = type is Value.Data data ? Env.Empty.With(data.Declaration.Parameters, data.Declaration.ParametersAmong(data.Arguments)) : ((Value.Sigma)type).Env;
        var types = new Dictionary<int, Value>();
        return new Typed(Projection(index, TypeOf(index)), TypeOf(index));

        // Only the earlier fields that a type mentions are read, or a wide record would take cubic time.
        Value TypeOf(int position)
        {
            if (!types.TryGetValue(position, out var fieldType))
            {
                var isClosed = !Subterms.Any(fields[position].Type, part => part is Term.Var);
                var mentioned = Enumerable.Range(0, isClosed ? 0 : position).Where(i => Subterms.Mentions(fields[position].Type, fields[i]));
                var env = mentioned.Aggregate(start, (outer, i) => outer.With(fields[i], elaborator.Eval(Projection(i, TypeOf(i)))));
                fieldType = types[position] = elaborator.Evaluator.Eval(fields[position].Type, env);
            }

            return fieldType;
        }

        Term Projection(int position, Value resultType)
        {
            if (type is Value.Data { Declaration.Constructors: [var record] } && Selection.Of(receiver.Term, record, fields[position]) is { } selection)
            {
                return new Term.Run(selection, elaborator.Quote(resultType));
            }

            var parts = Telescopes.Variables(elaborator, fields, start);
            var whole = new Binder(Binder.Unnamed, elaborator.Quote(type));
            Pattern pattern = type is Value.Data { Declaration.Constructors: [var only] } ? new Pattern.Construct(whole, only, parts) : new Pattern.Tuple(whole, parts);
            return new Term.Run(new Term.Match(receiver.Term, whole.Type, [new Arm(pattern, new Term.Return(CallRules.Reference(parts[position].Binder)))]), elaborator.Quote(resultType));
        }
    }
}
