using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Driver;

/// <summary>Names the modules of a project and resolves their imports. The order of the files makes no difference.</summary>
internal sealed class Linker
{
    // A file's name may take 255 bytes, and a letter up to three.
    private const int LongestOutputName = 80;

    private readonly ProjectLayout layout;
    private readonly Stages stages;
    private readonly List<Node> nodes;
    private readonly ILookup<string, Node> byName;
    private readonly LibraryLinker libraries;
    private readonly HashSet<string> outputNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<LinkedModule> order = [];

    private Linker(IEnumerable<ParsedFile> files, IEnumerable<LibraryFile> referenced, ProjectLayout layout, Stages stages)
    {
        (this.layout, this.stages) = (layout, stages);
        nodes = [.. files
            .GroupBy(file => file.Input.Identity, (identity, listed) => (Identity: identity, File: listed.First()))
            .OrderBy(entry => entry.Identity, StringComparer.Ordinal)
            .Select(entry => new Node(entry.File, entry.File.Syntax.Name?.Text ?? entry.File.Input.DefaultModuleName(layout)))];
        byName = nodes.ToLookup(node => node.Name);
        libraries = new LibraryLinker(referenced, byName.Contains, stages);
    }

    /// <summary>The modules, each after those that it imports.</summary>
    public static IReadOnlyList<(LinkedModule Module, Audience Audience)> Link(IReadOnlyList<ParsedFile> files, IEnumerable<LibraryFile> referenced, ProjectLayout layout, Stages stages, CancellationToken token) =>
        files is [var first, ..]
            ? Guard.Run(() => new Linker(files, referenced, layout, stages).VisitAll(), problem => [(LinkedModule.Failed(first, problem, stages), Audience.Nobody)], first.Limits, token)
            : [];

    private List<(LinkedModule, Audience)> VisitAll()
    {
        nodes.ForEach(Visit);
        var imported = new HashSet<IImport>(nodes.SelectMany(node => node.Imports));
        return [.. order.Select(module => (module, layout.IsImportable ? Audience.OtherProjects : imported.Contains(module) ? Audience.Project : Audience.Nobody))];
    }

    /// <summary>A depth-first search with its own stack, since a chain of imports may be as long as the project is large.</summary>
    private void Visit(Node root)
    {
        var path = root.Linked is null ? new List<Node> { root } : [];
        while (path is [.., var node])
        {
            node.PlaceInPath = path.Count - 1;
            if (node.Imports.Count == node.File.Syntax.Imports.Count)
            {
                Finish(node);
                path.RemoveAt(node.PlaceInPath.Value);
                continue;
            }

            var written = node.File.Syntax.Imports[node.Imports.Count].Module;

            // A name that two files claim is reported at the second. Its importers might mean either.
            var isOwn = byName.Contains(written.Text) && !Builtins.IsStandard(written.Text);
            var target = isOwn && written.Text != Builtins.PreludeName && byName[written.Text].ToList() is [var only] ? only : null;
            if (target is { PlaceInPath: null })
            {
                path.Add(target);
                continue;
            }

            if (target is { Linked: null, PlaceInPath: { } place })
            {
                node.Problems.Add(ModuleErrors.ImportCycle(written.Span, [.. path.Skip(place).Select(member => member.Name)]));
            }

            node.Imports.Add(target?.Linked ?? (isOwn ? new BrokenImport() : ResolveOutside(written, node.Problems)));
        }
    }

    private IImport ResolveOutside(QualifiedName written, List<Problem> problems)
    {
        var name = written.Text;
        if ((StandardLibrary.Names.Contains(name) ? new StandardImport(name) : libraries.Find(name)) is { } found)
        {
            return found;
        }

        if (!byName.Contains(name))
        {
            var ending = "." + written.Parts[written.Parts.Count - 1].Text;
            var similar = nodes.Select(node => node.Name).Concat(libraries.Names).Concat(StandardLibrary.Names)
                .FirstOrDefault(known => ("." + known).EndsWith(ending, StringComparison.OrdinalIgnoreCase));
            problems.Add(name == Builtins.PreludeName ? ModuleErrors.ImportsPrelude(written.Span)
                : Builtins.IsStandard(name) ? ModuleErrors.UnknownStandardModule(written.Span, name, StandardLibrary.Names)
                : ModuleErrors.UnknownModule(written.Span, name, similar));
        }

        return new BrokenImport();
    }

    private void Finish(Node node)
    {
        var span = node.File.Syntax.Name?.Span ?? default;
        var owner = byName[node.Name].First();
        var clash = node.Name == Builtins.PreludeName ? ModuleErrors.NamedPrelude(span)
            : Builtins.IsStandard(node.Name) ? ModuleErrors.NamedStandard(span, node.Name)
            : owner != node ? ModuleErrors.DuplicateModule(span, node.Name, owner.File.Input.PathWithin(layout.Directory))
            : null;
        node.Problems.AddRange(clash is null ? [] : [clash]);
        node.Linked = node.File.Reuse(new(node.File, node.Name, clash is null ? ClaimOutputName(node.Name) : null, node.Imports, node.Problems, stages));
        order.Add(node.Linked);
    }

    private string ClaimOutputName(string module)
    {
        var stem = new string([.. module.Skip(module.Length - LongestOutputName).Select(c => c == '.' || char.IsLetterOrDigit(c) ? c : '_')]);
        var name = stem;
        for (var copy = 2; !outputNames.Add(name); copy++)
        {
            name = $"{stem}-{copy}";
        }

        return name;
    }

    private sealed class Node(ParsedFile file, string name)
    {
        public ParsedFile File { get; } = file;

        public string Name { get; } = name;

        public List<IImport> Imports { get; } = [];

        public List<Problem> Problems { get; } = [];

        /// <summary>Null until the search reaches it.</summary>
        public int? PlaceInPath { get; set; }

        /// <summary>Null until the search leaves it.</summary>
        public LinkedModule? Linked { get; set; }
    }
}
