using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using FullTruckload.Sim.Experiments.Files;

namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>The rows of one sheet of an xlsx workbook.</summary>
internal sealed class SheetRows : IRowSource
{
    /// <summary>As many as the format allows.</summary>
    private const int MaxRows = 1 << 20;

    private readonly InputFile _file;
    private readonly IExcelDataReader _reader;
    private ValuelessCells? _valueless;

    static SheetRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Opens the workbook at the sheet with the given index, hidden sheets included.</summary>
    public SheetRows(InputFile file, int sheet)
    {
        _file = file;
        Stream stream = file.Open();
        try
        {
            CheckArchive(stream);
            _reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
            while (Sheet < sheet && MoveToNextSheet())
            {
                // Sheets can only be reached in order.
            }
        }
        catch (Exception exception)
        {
            stream.Dispose();
            throw exception as InputException ?? Damaged();
        }
    }

    public int Sheet { get; private set; }

    public string SheetName => _reader.Name;

    public bool IsVisible => _reader.VisibleState is "visible";

    public long Line { get; private set; }

    public int CellCount => _reader.FieldCount;

    public ReadOnlySpan<char> this[int column] => _reader.GetValue(column) switch
    {
        null => _valueless?[column],
        string text => CellText.Trim(text),
        double number => NumberAsShown(number, _reader.GetNumberFormatString(column)),
        DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
        object other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    public static bool IsWorkbook(InputFile file) => file.Start() is [0x50, 0x4B, 3, 4, ..];

    public double? StoredNumber(int column) => _reader.GetValue(column) as double?;

    public bool MoveNext()
    {
        if (CellCount > InputLimits.Columns || _reader.RowCount > MaxRows)
        {
            throw Damaged();
        }

        if ((long)_reader.RowCount * CellCount > InputLimits.SheetCells)
        {
            throw _file.Error(
                $"sheet '{SheetName}' spans more than the limit of {InputLimits.SheetCells} cells; save it as CSV");
        }

        Line++;
        return Attempt(static rows =>
        {
            (rows._valueless ??= new ValuelessCells(rows._file, rows.SheetName)).MoveTo(rows.Line);
            return rows._reader.Read();
        });
    }

    public bool MoveToNextSheet()
    {
        Sheet++;
        Line = 0;
        _valueless?.Dispose();
        _valueless = null;
        return Attempt(static rows => rows._reader.NextResult());
    }

    public void Dispose()
    {
        _valueless?.Dispose();
        _reader.Dispose();
    }

    /// <summary>A code such as 00123 is often stored as 123, with the format 00000.</summary>
    private static string NumberAsShown(double number, string? format)
    {
        bool isPadded = double.IsInteger(number) && format is ['0', ..] && !format.AsSpan().ContainsAnyExcept('0');
        return number.ToString(isPadded ? format : "R", CultureInfo.InvariantCulture);
    }

    private void CheckArchive(Stream stream)
    {
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (archive.Entries.Sum(entry => (double)entry.Length) > InputLimits.WorkbookBytes)
            {
                const long Limit = InputLimits.WorkbookBytes / InputLimits.Megabyte;
                throw _file.Error($"the workbook unpacks to more than the limit of {Limit} MB; save it as CSV");
            }
        }

        stream.Position = 0;
    }

    /// <summary>The library has no one exception for a damaged file: it throws whatever its parsers do.</summary>
    private bool Attempt(Func<SheetRows, bool> step)
    {
        try
        {
            return step(this);
        }
        catch (Exception)
        {
            throw Damaged();
        }
    }

    private InputException Damaged() =>
        _file.Error("this is not an xlsx workbook, or it is damaged; save the table as xlsx or CSV");
}
