using System.Net;
using System.Reflection;
using System.Text;
using Dcbpv.Tests.Harness;
using Microsoft.AspNetCore.Builder;
using Microsoft.CodeAnalysis;

namespace Dcbpv.Tests.Manual;

/// <summary>Builds the sample's own files in memory, so that a fault in the generator fails these tests and not the build of all tests.</summary>
public class SampleTests
{
    private const string Driver = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;

        public static class Driver
        {
            public static string Run()
            {
                using var output = new StringWriter { NewLine = "\n" };
                Dcbpv.Sample.Program.Run(output);
                return output.ToString();
            }
        }
        """;

    private static readonly string Folder = Path.Combine(Repository.Root, "Dcbpv.Sample");

    private static readonly Lazy<TestBuild> Sample = new(() => (Cbpv.Project([.. Read("*.cbpv")]) with { CSharp = [Driver, .. Read("*.cs")], References = [.. AspNetCore()] }).Build());

    [Fact]
    public async Task TheEndpointRunsTheWorkflowOnLoopback()
    {
        var create = Sample.Value.Load().GetType("Dcbpv.Sample.Orders.OrdersEndpoint")?.GetMethod("Create", BindingFlags.Public | BindingFlags.Static);
        await using var app = Assert.IsType<WebApplication>(create?.Invoke(null, [0]));
        await app.StartAsync();
        var address = new Uri(Assert.Single(app.Urls));
        Assert.Equal("127.0.0.1", address.Host);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address };

        Assert.Matches("""^OK {"\$type":"Fulfilled",.*"receipt":"R-1"},"tracking":"PARCEL-1"}}$""", await Order("tea", 3));
        Assert.Matches("""^OK {"\$type":"Cancelled",.*"Refunded".*"out of stock"}}$""", await Order("teapot", 1));
        Assert.Equal($"{HttpStatusCode.BadRequest} ", await Order("tea", 0));

        async Task<string> Order(string sku, int quantity)
        {
            using var body = new StringContent($$"""{"first":{"sku":"{{sku}}","quantity":{{quantity}},"unitCents":450},"others":[]}""", Encoding.UTF8, "application/json");
            using var response = await client.PostAsync("orders", body);
            return $"{response.StatusCode} {await response.Content.ReadAsStringAsync()}";
        }
    }

    [Fact]
    public void PrintsWhatEachExampleShows()
    {
        Assert.Equal(
            """
            == An order workflow with no illegal transitions ==
              card: asked for 2550 cents
            shipped as PARCEL-1
              card: asked for 25000 cents
            abandoned: card declined
              card: asked for 3000 cents
              card: repaid R-2
            refunded: out of stock
            a line of no items is valid: False
            shipping an unpaid order from C#: The argument breaks the promise 'order: Order(Paid)'. (Parameter 'order')

            == Vectors whose lengths always agree ==
            Ada: 79
            Bo: 70
            two weights for three exams: The argument breaks the promise 'weights: Vec(Int, 3)'. (Parameter 'weights')

            == An interpreter with no casts and no type errors ==
            6000 cents, home: pay 6000
            2000 cents, home: pay 2695
            6000 cents, abroad: pay 6695
            adding a country to a total: The argument breaks the promise 'right: Rule(Number)'. (Parameter 'right')

            == A backtracking search written as straight-line code ==
            Bo, Ada, Cy, Ada
            Bo, Ada, Cy, Bo
            the first: Some(["Bo", "Ada", "Cy", "Ada"])
            with only Ada free for two days: None

            == Printing, state, choice, errors and recursion ==
            [2][4][3] score 9
            [2][4][4] score 19
            [3][1] rolled a one
            rolls to the first six: 1
            points over all 216 ways to roll three dice: 1500

            == One program, by value and by name ==
            [member][full] 160 by value
            [member][member] 160 by name

            == A binary parser that cannot read out of bounds ==
            300 ('hi')
            byte 2: a length of 65535 with only 1 bytes left
            2291 of 3328 one-byte changes are refused

            == A ledger that conserves money ==
            made Transfer("Ada", "Bo", 4000)
            refused Transfer("Cy", "Ada", 1): TooLittle("Cy", 1)
            refused Transfer("Bo", "Di", 500): NoAccount("Di")
            Ada 50.00, Bo 70.00, Cy 5.00
            total before 12500, after 12500

            == A sort that is ordered by its type ==
            3 15 40 72 72 98
            ranks of 72 and 50: [Some(3), None]
            median 40, mean 50
            """,
            Cbpv.Run(Sample.Value, "Driver").TrimEnd());
    }

    [Theory]
    [InlineData("do ship(paid)", "do ship(order)", "Paid", "Open")]
    [InlineData("do refund(paid,", "abandon(paid,", "Open", "Paid")]
    [InlineData("Fulfilled(shipped)", "Cancelled(do refund(shipped, \"late\"))", "Paid", "Shipped")]
    [InlineData("Fulfilled(shipped)", "Fulfilled(Sent(order, \"forged\"))", "Paid", "Open")]
    public void AnIllegalTransitionIsRefused(string legal, string illegal, string expected, string found)
    {
        var errors = Cbpv.Errors([.. Read("Workflow.cbpv"), .. Read("Checkout.cbpv").Select(text => text.Replace(legal, illegal))]);

        Assert.Matches($@"CBPV3001 Expected Order\({expected}\).* found Order\({found}\)", Assert.Single(errors));
    }

    private static IEnumerable<MetadataReference> AspNetCore() =>
        Directory.GetFiles(Path.GetFullPath("..", typeof(WebApplication).Assembly.Location), "Microsoft.*.dll").Select(path => MetadataReference.CreateFromFile(path));

    private static IEnumerable<string> Read(string pattern) =>
        Repository.Find(Folder, pattern).Where(path => path.Split('/')[0] is not ("bin" or "obj")).Select(path => File.ReadAllText(Path.Combine(Folder, path)));
}
