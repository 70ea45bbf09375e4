namespace FullTruckload.Sim.Experiments.Tables;

/// <summary>What spreadsheets show, and save in CSV, in place of a value that they could not work out.</summary>
internal static class ErrorValues
{
    /// <summary>A line for each language, without those that an earlier line has.</summary>
    private const string Spellings = """
        #N/A #REF! #DIV/0! #VALUE! #NAME? #NUM! #NULL! #SPILL! #CALC! #FIELD! #BLOCKED! #CONNECT! #BUSY! #UNKNOWN!
        #GETTING_DATA #EXTERNAL! #PYTHON! #ERROR! #ERROR
        #NV #BEZUG! #WERT! #ZAHL! #ÜBERLAUF! #KALK!
        #N/B #VERW! #DEEL/0! #WAARDE! #NAAM? #GETAL! #LEEG! #OVERLOOP!
        #VALEUR! #NOM? #NOMBRE! #NUL! #PROPAGATION! #EPARS!
        #N/D #¡REF! #¡DIV/0! #¡VALOR! #¿NOMBRE? #¡NUM! #¡NULO! #¡DESBORDAMIENTO!
        #RIF! #VALORE! #NOME? #NULLO! #ESPANSIONE!
        #VALOR! #NÚM! #NULO! #DESPEJAR!
        #SAKNAS! #REFERENS! #DIVISION/0! #VÄRDEFEL! #NAMN? #OGILTIGT! #SKÄRNING!
        #I/T #REFERENCE! #VÆRDI! #VERDI! #NAVN?
        #PUUTTUU! #VIITTAUS! #JAKO/0! #ARVO! #NIMI? #LUKU! #TYHJÄ!
        #N/D! #ADR! #DZIEL/0! #ARG! #NAZWA? #LICZBA! #ZERO!
        #NENÍ_K_DISPOZICI #ODKAZ! #DĚLENÍ_NULOU! #HODNOTA! #NÁZEV? #ČÍSLO!
        #YOK #BAŞV! #SAYI/0! #DEĞER! #AD? #SAYI! #BOŞ!
        #Н/Д #ССЫЛКА! #ДЕЛ/0! #ЗНАЧ! #ИМЯ? #ЧИСЛО! #ПУСТО!
        """;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Known =
        new HashSet<string>(Spellings.Split(' ', '\r', '\n'), StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool Contains(ReadOnlySpan<char> cell) => cell switch
    {
        ['#', ..] => Known.Contains(cell),

        // LibreOffice numbers the errors that have no name.
        ['E', 'r', 'r', ':', '5', >= '0' and <= '9', >= '0' and <= '9'] => true,
        _ => false,
    };
}
