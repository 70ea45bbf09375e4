<#
.SYNOPSIS
Builds ftl and runs the experiments of Kiesmueller (2008).

.DESCRIPTION
Runs the definitions in experiments/paper, and writes each one's tables, figures and report to a folder of its name.
A run that was stopped carries on. The exit code is that of the step that failed, and 2 for an unknown name.

.PARAMETER Name
The experiments to run: file names in experiments/paper, without ".toml". The default is all of them.

.PARAMETER Quick
Makes the runs 25 times shorter, and marks the results so.

.PARAMETER Threads
The number of threads. The default is one for each processor.

.PARAMETER Out
The folder for the results. The default is the repository's results, or its quick-results with -Quick.

.EXAMPLE
./run-experiments.ps1 -Quick

.EXAMPLE
./run-experiments.ps1 small-truck identical-items -Threads 2 -Out 'my results'
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(Position = 0, ValueFromRemainingArguments)]
    [string[]] $Name = @(),

    [switch] $Quick,

    [int] $Threads,

    [ValidateNotNullOrEmpty()]
    [string] $Out
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# A failing command's exit code is passed on below, whatever the caller's preference.
$PSNativeCommandUseErrorActionPreference = $false

# Not a parameter's default: there, Windows PowerShell 5.1 started with -File has no $PSScriptRoot yet.
if (-not $Out) {
    $Out = Join-Path $PSScriptRoot $(if ($Quick) { 'quick-results' } else { 'results' })
}

$definitions = Join-Path $PSScriptRoot 'experiments/paper'
$known = @(Get-ChildItem -LiteralPath $definitions -Filter '*.toml' | ForEach-Object BaseName | Sort-Object)

# From another shell, "a,b" arrives as one word.
$wanted = @($Name | ForEach-Object { $_ -split ',' })
foreach ($each in $wanted) {
    if ($each -notin $known) {
        [Console]::Error.WriteLine("error: there is no experiment '$each'; choose from: $($known -join ', ')")
        exit 2
    }
}

$paths = $known | Where-Object { -not $wanted -or $_ -in $wanted } | ForEach-Object { Join-Path $definitions "$_.toml" }
$arguments = @($paths) + '--out' + $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Out)
if ($Quick) {
    $arguments += '--quick'
}
if ($PSBoundParameters.ContainsKey('Threads')) {
    $arguments += '--threads', $Threads
}

# dotnet looks for global.json, which chooses the SDK, from the current folder upwards.
Push-Location -LiteralPath $PSScriptRoot
try {
    dotnet build experiments/runner --configuration Release --nologo --verbosity quiet
    if ($LASTEXITCODE -eq 0) {
        dotnet artifacts/bin/ftl/release/ftl.dll run @arguments
    }
}
finally {
    Pop-Location
}

exit $LASTEXITCODE
