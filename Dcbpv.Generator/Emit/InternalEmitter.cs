using System.Collections.Immutable;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the internal class of a module. A module with errors gets one too, since other modules may use its sound parts.</summary>
internal static class InternalEmitter
{
    public static InternalCode Emit(CheckedModule module, EmitOptions options, Layouts layouts, CodeWriter writer, CancellationToken token) =>
        Emit(module, Demand.OfImporters(module), options, layouts, writer, token);

    public static InternalCode Emit(CheckedModule module, Demand demand, EmitOptions options, Layouts layouts, CodeWriter writer, CancellationToken token)
    {
        var entries = Pipeline.Lower(module, demand, layouts, options.Optimise, token);
        var members = new ClassWriter(module, layouts, new StackPlan(entries), new CancellationPlan(entries), writer);
        writer.Directive("#pragma warning disable");
        writer.Directive("#nullable disable");
        writer.Directive("#line hidden");
        using (writer.Block($"namespace {Spelling.NamespaceOf(module.Name)}"))
        {
            // Inside the namespace, these come before any type of the user's.
            writer.Line($"using {Spelling.RuntimeNamespace};");
            writer.Line("using MethodImplAttribute = global::System.Runtime.CompilerServices.MethodImplAttribute;");
            writer.Line("using MethodImplOptions = global::System.Runtime.CompilerServices.MethodImplOptions;");
            writer.Line();
            using var type = writer.Block($"internal static class {Spelling.ClassOf(module.Name)}");
            var types = new TypeWriter(layouts, members.Spelling, writer);
            foreach (var declaration in demand.Declared)
            {
                types.Write(declaration);
            }

            foreach (var entry in entries)
            {
                token.ThrowIfCancellationRequested();
                members.Write(entry);
            }

            members.Lines.Hide();
            members.Frames.WriteClasses();
        }

        writer.Directive("#line default");
        return new InternalCode(layouts, entries.Where(entry => !members.Plan.MayUnwind(entry)).Select(entry => entry.Declaration).OfType<Declaration>().ToImmutableHashSet());
    }
}
