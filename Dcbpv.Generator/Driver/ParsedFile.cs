using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Driver;

/// <summary>One version of a file, parsed. The host keeps it until the file or the limits change.</summary>
internal sealed class ParsedFile
{
    private LinkedModule? latest;

    private ParsedFile(InputFile input, ModuleSyntax syntax, Limits limits) => (Input, Syntax, Limits) = (input, syntax, limits);

    public InputFile Input { get; }

    public ModuleSyntax Syntax { get; }

    public Limits Limits { get; }

    public static ParsedFile Parse(InputFile input, Limits limits, CancellationToken token)
    {
        HeadStart.OnPrelude();
        var source = new SourceFile(input.Path, input.Text ?? "", input.MappedPath);
        ModuleSyntax Failed(Problem problem) => new(source, null, null, [], [], [problem]);
        return new(input, input.Text is null ? Failed(SyntaxErrors.Unreadable()) : Guard.Run(() => Parser.Parse(source, limits, token), Failed, limits, token), limits);
    }

    /// <summary>
    /// The module from the last time that this file was linked, if nothing that it depends on has changed; else the new one.
    /// So an edit costs only the file and its importers, and all importers of a module see the very same declarations.
    /// </summary>
    public LinkedModule Reuse(LinkedModule linked) => latest = latest is { } old && old.IsLinkedLike(linked) ? old : linked;
}
