using Dcbpv.Generator.Syntax.Lexing;

namespace Dcbpv.Generator.Driver;

/// <summary>A .cbpv file as the host gives it.</summary>
/// <param name="Path">The path that diagnostics show.</param>
/// <param name="Text">Its content, or null if the host could not read it.</param>
/// <param name="Link">Where the project shows the file, if that is not where it lies.</param>
/// <param name="MappedPath">The path under the project's <see cref="PathMap"/>.</param>
internal sealed record InputFile(string Path, string? Text, string? Link = null, string? MappedPath = null)
{
    public const string Extension = ".cbpv";

    /// <summary>The path in a form that is the same however the project spelt it.</summary>
    public string Identity => string.Join("/", Segments(Path));

    /// <summary>The path within the project; just the name for a file that is neither inside it nor linked.</summary>
    public string PathWithin(string projectDirectory)
    {
        var (file, project) = (Segments(Path), Segments(projectDirectory));
        var isInside = project.Count > 0 && file.Count > project.Count && file.Take(project.Count).SequenceEqual(project, StringComparer.OrdinalIgnoreCase);
        return string.Join("/", Link is { Length: > 0 } link ? Segments(link) : file.Skip(isInside ? project.Count : file.Count - 1));
    }

    /// <summary>The name of the module if the file has no <c>module</c> line: the root namespace, the folders and the file's name.</summary>
    public string DefaultModuleName(ProjectLayout layout)
    {
        var path = PathWithin(layout.Directory);
        var stem = path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? path.Substring(0, path.Length - Extension.Length) : path;
        var parts = $"{layout.RootNamespace}/{stem}".Split(['/', '.'], StringSplitOptions.RemoveEmptyEntries);
        return string.Join(".", parts.DefaultIfEmpty("_").Select(ToIdentifier));
    }

    private static string ToIdentifier(string part)
    {
        var name = new string([.. part.Select(c => Characters.ContinuesName(c) ? c : '_')]);
        return Characters.StartsName(name[0]) ? name : "_" + name;
    }

    private static List<string> Segments(string path)
    {
        var segments = new List<string>();
        foreach (var segment in path.Split('/', '\\').Where(segment => segment is not ("" or ".")))
        {
            if (segment == ".." && segments is [.., not ".."])
            {
                segments.RemoveAt(segments.Count - 1);
            }
            else
            {
                segments.Add(segment);
            }
        }

        return segments;
    }
}

/// <summary>What the default names of modules depend on, and whether other projects may import them.</summary>
internal sealed record ProjectLayout(string Directory, string RootNamespace, bool IsImportable = false);
