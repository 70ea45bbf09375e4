using System.Runtime.InteropServices;
using System.Text;
using FullTruckload.Runner.Commands;
using FullTruckload.Runner.Output;

// The first signal stops the work in good order. A second one ends the process, which loses no finished work either.
using var interrupted = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
{
    Console.OutputEncoding = utf8;
}

var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16);
var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
int? width = Console.IsErrorRedirected ? null : Console.WindowWidth is > 20 and int columns ? columns : 80;
return Cli.Run(args, new Terminal(output, error, width), interrupted.Token);

void Interrupt(PosixSignalContext context)
{
    context.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
}
