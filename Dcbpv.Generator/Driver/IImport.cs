using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;

namespace Dcbpv.Generator.Driver;

/// <summary>What an <c>import</c> stands for. Equal ones give the very same declarations.</summary>
internal interface IImport
{
    /// <summary>Changes whenever the module, or one that it imports, may mean something else.</summary>
    string Fingerprint { get; }

    Imported Open(CancellationToken token);
}

/// <summary>A checked module, or none. The obstacle is for the importer to report; without one, the fault is reported elsewhere.</summary>
internal sealed record Imported(CheckedModule? Module, Problem? Obstacle = null);

internal sealed record BrokenImport(Problem? Obstacle = null) : IImport
{
    public string Fingerprint => "";

    public Imported Open(CancellationToken token) => new(null, Obstacle);
}

/// <summary>A module of <c>Std</c>, whose definitions mean the same in every release.</summary>
internal sealed record StandardImport(string Name) : IImport
{
    public string Fingerprint => "";

    public Imported Open(CancellationToken token) => new(StandardLibrary.Find(Name));
}
