namespace Dcbpv.Generator.Lowering;

/// <summary>The procedures that some roots reach, in strongly connected components, callees first.</summary>
internal sealed class CallGraph
{
    private readonly Dictionary<Procedure, Node> nodes = [];
    private readonly List<Procedure[]> components = [];

    /// <summary>Tarjan's algorithm, with its own stack since a chain of calls may be as long as the module.</summary>
    public CallGraph(IEnumerable<Procedure> roots, Func<Procedure, IEnumerable<Procedure>> edges)
    {
        var path = new Stack<Node>();
        var open = new Stack<Node>();
        void Enter(Procedure procedure)
        {
            var node = new Node(procedure, edges(procedure) is var targets && targets is Procedure[] listed ? listed : [.. targets], nodes.Count) { PlaceInOpen = open.Count };
            nodes.Add(procedure, node);
            path.Push(node);
            open.Push(node);
        }

        foreach (var root in roots.Where(root => !nodes.ContainsKey(root)))
        {
            Enter(root);
            while (path.Count > 0)
            {
                var node = path.Peek();
                if (node.NextEdge == node.Edges.Length)
                {
                    node.IsOnPath = false;
                    Close(path.Pop(), open);
                }
                else if (!nodes.TryGetValue(node.Edges[node.NextEdge], out var target))
                {
                    Enter(node.Edges[node.NextEdge]);
                }
                else
                {
                    node.NextEdge++;
                    target.References++;
                    target.IsLoopHead |= target.IsOnPath;
                    node.Lowest = target.Component is null ? Math.Min(node.Lowest, target.Lowest) : node.Lowest;
                }
            }
        }
    }

    public IReadOnlyList<Procedure[]> Components => components;

    public IEnumerable<Procedure> Procedures => components.SelectMany(component => component);

    /// <summary>The graph in which every mention of a procedure is an edge.</summary>
    public static CallGraph OfMentions(IEnumerable<Procedure> roots) => new(roots, procedure => procedure.Body?.Invocations is { } all && Array.TrueForAll(all, each => each.Op is not Op.Handle)
        ? Array.ConvertAll(all, each => each.Op.Target)
        : Edges(procedure, (op, _) => op.Mentions));

    /// <summary>The procedures that the instructions of a body lead to, given whether each is in tail position.</summary>
    public static List<Procedure> Edges(Procedure procedure, Func<Op, bool, IEnumerable<Procedure>> targets)
    {
        var edges = new List<Procedure>();
        foreach (var (op, isTail) in procedure.Body?.Invocations ?? [])
        {
            edges.AddRange(targets(op, isTail));
        }

        return edges;
    }

    public bool Contains(Procedure procedure) => nodes.ContainsKey(procedure);

    public Procedure[] EdgesFrom(Procedure procedure) => nodes[procedure].Edges;

    public int ReferencesTo(Procedure procedure) => nodes[procedure].References;

    public Procedure[] ComponentOf(Procedure procedure) => nodes[procedure].Component ?? [procedure];

    public bool AreTogether(Procedure a, Procedure b) => Contains(a) && Contains(b) && ComponentOf(a) == ComponentOf(b);

    public bool IsOnCycle(Procedure procedure) => ComponentOf(procedure).Length > 1 || EdgesFrom(procedure).Contains(procedure);

    /// <summary>Whether a cycle is entered here. Every cycle has such a procedure.</summary>
    public bool IsLoopHead(Procedure procedure) => nodes[procedure].IsLoopHead;

    private void Close(Node node, Stack<Node> open)
    {
        if (node.Lowest != node.Index)
        {
            return;
        }

        var component = new Procedure[open.Count - node.PlaceInOpen];
        for (var i = 0; i < component.Length; i++)
        {
            var member = open.Pop();
            (component[i], member.Component) = (member.Procedure, component);
        }

        components.Add(component);
    }

    private sealed class Node(Procedure procedure, Procedure[] edges, int index)
    {
        public Procedure Procedure { get; } = procedure;

        public Procedure[] Edges { get; } = edges;

        public int Index { get; } = index;

        public int PlaceInOpen { get; init; }

        public int Lowest { get; set; } = index;

        public int NextEdge { get; set; }

        public int References { get; set; }

        public bool IsOnPath { get; set; } = true;

        public bool IsLoopHead { get; set; }

        public Procedure[]? Component { get; set; }
    }
}
