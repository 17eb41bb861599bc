using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Latticework.Web.E2E.Workbench;

public sealed class ClientAssemblyTests
{
    /// <summary>Follows each type that the client refers to, through any facades that forward it, and then the references of its assembly.</summary>
    [Fact]
    public void NoAssemblyThatTheClientCanReachIsLeftOut()
    {
        var output = Path.GetRelativePath(Path.Combine(Executable.RepositoryRoot, "Web"), Path.GetDirectoryName(Executable.Assembly)!);
        var (opened, pending) = (new Dictionary<string, PEReader>(), new Queue<MetadataReader>());
        MetadataReader Open(string name)
        {
            if (!opened.TryGetValue(name, out var image))
            {
                var path = Path.Combine(Executable.RepositoryRoot, "Web.Client", output, name + ".dll");
                Assert.True(File.Exists(path), $"The client needs {name}. Take it off the list in Web.Client/Unused.targets.");
                pending.Enqueue((opened[name] = image = new PEReader(File.OpenRead(path))).GetMetadataReader());
            }

            return image.GetMetadataReader();
        }

        void Follow(MetadataReader from, EntityHandle scope, string space, string type)
        {
            var to = Open(from.GetString(from.GetAssemblyReference((AssemblyReferenceHandle)scope).Name));
            foreach (var forwarded in to.ExportedTypes.Select(to.GetExportedType)
                .Where(each => each.IsForwarder && to.StringComparer.Equals(each.Name, type) && to.StringComparer.Equals(each.Namespace, space)))
            {
                Follow(to, forwarded.Implementation, space, type);
            }
        }

        for (Open("Latticework.Client"); pending.TryDequeue(out var assembly);)
        {
            var types = assembly.TypeReferences.Select(assembly.GetTypeReference);
            foreach (var type in types.Where(each => each.ResolutionScope.Kind == HandleKind.AssemblyReference))
            {
                Follow(assembly, type.ResolutionScope, assembly.GetString(type.Namespace), assembly.GetString(type.Name));
            }
        }

        Assert.Contains("System.Private.CoreLib", opened.Keys);
        opened.Values.ToList().ForEach(image => image.Dispose());
    }
}
