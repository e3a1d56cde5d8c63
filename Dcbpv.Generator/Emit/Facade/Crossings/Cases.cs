using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes the code that tells which constructor made a value and reads its fields.</summary>
internal static class Cases
{
    /// <summary>Each branch has the fields in scope, and must end in a jump.</summary>
    public static void Switch(TypeOutline outline, Held value, Scope scope, Action<Case, Scope> branch)
    {
        if (outline.Cases.Length == 0)
        {
            scope.Body.Line("throw Primitives.Unreachable();");
            return;
        }

        var data = (DataDeclaration)outline.Declaration;
        var node = scope.Local("node", value.As(scope.Unit.Layouts.Of(data)));
        var branches = new Block();
        foreach (var @case in outline.Cases)
        {
            var inner = scope.Inner();
            BindFields(@case, node, inner);
            branch(@case, inner);
            if (outline.Cases.Length == 1)
            {
                scope.Body.Append(inner.Body);
                return;
            }

            var tag = @case.Constructor.Tag;
            branches.Nest(tag == outline.Cases.Length - 1 ? "default:" : $"case {CSharpText.Digits(tag)}:", inner.Body);
        }

        scope.Body.Nest($"switch ({scope.Unit.Data.Tag(data, node)})", branches);
    }

    public static void BindFields(Case @case, string node, Scope scope)
    {
        foreach (var field in @case.Visible)
        {
            scope.Bind(field.Variable, Held.StandIn);
        }

        foreach (var place in scope.Unit.Layouts.FieldsOf(@case.Constructor))
        {
            scope.Bind(@case.Fields[place.Index].Variable, new Held(scope.Unit.Data.Field(@case.Constructor, place, node), place.Representation));
        }
    }

    /// <summary>The value that a constructor makes of some values for its visible fields.</summary>
    public static Held Construct(Case @case, Func<Item, Held> field, Scope scope)
    {
        var (constructor, layouts) = (@case.Constructor, scope.Unit.Layouts);
        var fields = Array.ConvertAll(layouts.FieldsOf(constructor), place => (@case.Fields[place.Index] is { IsVisible: true } item ? field(item) : Held.StandIn).As(place.Representation));
        return new Held($"({scope.Unit.Data.Construct(constructor, fields)})", layouts.Of(constructor.Data));
    }
}
