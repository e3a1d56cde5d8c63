using System.Net;
using Dcbpv.Runtime;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static Dcbpv.Sample.Orders.Workflow;

namespace Dcbpv.Sample.Orders;

/// <summary>
/// The same workflow behind ASP.NET Core. A body that breaks a promise, such as a quantity of zero, gets a 400. Try:
/// curl 127.0.0.1:5080/orders --json '{"first":{"sku":"tea","quantity":3,"unitCents":450},"others":[]}'
/// </summary>
internal static class OrdersEndpoint
{
    public const int DefaultPort = 5080;

    public static WebApplication Create(int port)
    {
        // An empty builder reads no configuration, so nothing can make it listen elsewhere.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, port));
        builder.Logging.AddConsole().AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
        builder.Services.AddRoutingCore().AddSingleton<IPaymentsAsync, RemoteCard>().AddSingleton<IWarehouseAsync, RemoteShelves>();

        var app = builder.Build();
        app.MapPost("/orders", (Order.Placed order, IPaymentsAsync payments, IWarehouseAsync warehouse) =>
            // No token is passed: a client that hangs up must not leave an order paid for and not shipped.
            Checkout.ProcessAsync(order, payments, warehouse));
        return app;
    }

    /// <summary>Stands for the network, so that the handlers really wait.</summary>
    private static Task RoundTrip(CancellationToken cancellationToken) => Task.Delay(TimeSpan.FromMilliseconds(5), cancellationToken);

    private sealed class RemoteCard : IPaymentsAsync
    {
        private const long LimitCents = 10_000;

        private int receipts;

        public async ValueTask<Option<string>> ChargeAsync(long cents, CancellationToken cancellationToken)
        {
            await RoundTrip(cancellationToken);
            return cents <= LimitCents ? new Option<string>.Some($"R-{Interlocked.Increment(ref receipts)}") : new Option<string>.None();
        }

        public async ValueTask RepayAsync(string receipt, CancellationToken cancellationToken) => await RoundTrip(cancellationToken);
    }

    private sealed class RemoteShelves : IWarehouseAsync
    {
        private int parcels;

        public async ValueTask<Option<string>> DispatchAsync(ConsList<Line> lines, CancellationToken cancellationToken)
        {
            await RoundTrip(cancellationToken);
            return lines.All(line => line.Sku is "tea" or "mug") ? new Option<string>.Some($"PARCEL-{Interlocked.Increment(ref parcels)}") : new Option<string>.None();
        }
    }
}
