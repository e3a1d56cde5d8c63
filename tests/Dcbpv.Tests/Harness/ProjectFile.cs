using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Dcbpv.Tests.Harness;

/// <summary>A file of a project in memory, under <see cref="Directory"/> unless its name is rooted. Null content makes it unreadable.</summary>
internal sealed class ProjectFile(string name, string? content) : AdditionalText
{
    public const string Directory = "/project/";

    public override string Path { get; } = name.StartsWith('/') ? name : Directory + name;

    public override SourceText? GetText(CancellationToken cancellationToken = default) => content is null ? null : SourceText.From(content);
}
