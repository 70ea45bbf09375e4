using System.Runtime.InteropServices;
using FullTruckload.Runner.Commands;
using FullTruckload.Runner.Output;

// The first signal stops the work in good order. A second one ends the process, which loses no finished work either.
using var interrupted = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

return Cli.Run(args, StandardStreams.Open(), interrupted.Token);

void Interrupt(PosixSignalContext context)
{
    context.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
}
