using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace LowRankRiccati.IO.Hdf5;

/// <summary>
/// Finds the references of an HDF5 file that may lead into another file, or in a circle. MATLAB writes none. PureHDF
/// follows them unasked, and tells of them only in private members. If a new version renames those, no file is read.
/// </summary>
internal static class References
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>The group's external and soft links, without following them.</summary>
    public static IEnumerable<(string Name, bool IsExternal)> LinksIn(IH5Group group)
    {
        object[] messages = [.. Items(Get(Get(group, "Header"), "HeaderMessages")).Select(item => Get(item, "Data"))];
        object? table = typeof(NativeGroup).GetField("_scratchPad", Any)!.GetValue(group)
            ?? Array.Find(messages, message => Is(message, "SymbolTableMessage"));
        if (table is not null)
            return LinksInSymbolTable(group, table);

        var indexed = messages
            .Where(item => Is(item, "LinkInfoMessage") && Get(item, "BTree2NameIndexAddress") is not ulong.MaxValue)
            .SelectMany(index => Items(Call(group, "EnumerateLinkMessagesFromLinkInfoMessage", index)));
        return messages.Where(message => Is(message, "LinkMessage")).Concat(indexed)
            .Where(link => !Is(Get(link, "LinkInfo"), "HardLinkInfo"))
            .Select(link => ((string)Get(link, "LinkName"), Is(Get(link, "LinkInfo"), "ExternalLinkInfo")));
    }

    public static bool HasExternalStorage(NativeDataset data) => Get(data, "InternalExternalFileList") is not null;

    // The older kind of group, which can hold soft links only.
    private static IEnumerable<(string, bool)> LinksInSymbolTable(IH5Group group, object table)
    {
        var decoderType = Method(table, "GetBTree1").GetParameters()[0].ParameterType;
        object tree = Call(table, "GetBTree1", Method(group, "DecodeGroupKey").CreateDelegate(decoderType, group));
        return Items(Call(group, "EnumerateSymbolTableNodes", tree))
            .SelectMany(node => Items(Get(node, "GroupEntries")))
            .Where(entry => Is(Get(entry, "ScratchPad"), "SymbolicLinkScratchPad"))
            .Select(entry => Call(Get(table, "LocalHeap"), "GetObjectName", Get(entry, "LinkNameOffset")))
            .Select(name => ((string)name, false));
    }

    private static bool Is(object? item, string type) => item?.GetType().Name == type;

    private static object Get(object owner, string name) => owner.GetType().GetProperty(name, Any)!.GetValue(owner)!;

    private static MethodInfo Method(object owner, string name) =>
        (owner is NativeGroup ? typeof(NativeGroup) : owner.GetType()).GetMethod(name, Any)!;

    private static object Call(object owner, string name, object argument) =>
        Method(owner, name).Invoke(owner, [argument])!;

    private static IEnumerable<object> Items(object list) => ((IEnumerable)list).Cast<object>();
}
