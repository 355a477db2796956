using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;

namespace Gwar.Auth
{
    /// <summary>Keeps each key in a file, unencrypted. On Linux and macOS only its owner can read it.</summary>
    public sealed class GwarFileStore : IGwarStore
    {
        private const uint OwnerOnly = 0b110_000_000;

        private readonly string _folder;

        /// <summary>A store in this folder, which is made when something is first saved.</summary>
        public GwarFileStore(string folder) => _folder = Path.GetFullPath(folder);

        /// <inheritdoc/>
        public string? Load(string key)
        {
            try
            {
                return File.ReadAllText(PathOf(key));
            }
            // Not File.Exists, which takes a file that it may not see for one that is not there.
            catch (IOException missing) when (missing is FileNotFoundException or DirectoryNotFoundException)
            {
                return null;
            }
        }

        /// <inheritdoc/>
        public void Save(string key, string text)
        {
            Directory.CreateDirectory(_folder);
            var (path, draft) = (PathOf(key), PathOf(key) + ".new");
            using (var file = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.None))
            {
                HideFromOthers(draft);
                var bytes = Encoding.UTF8.GetBytes(text);
                file.Write(bytes, 0, bytes.Length);
                file.Flush(flushToDisk: true);
            }
            if (File.Exists(path))
            {
                File.Replace(draft, path, null);
            }
            else
            {
                File.Move(draft, path);
            }
        }

        private static void HideFromOthers(string path)
        {
            if (Environment.OSVersion.Platform != PlatformID.Unix)
            {
                return;
            }
            try
            {
                _ = Chmod(Encoding.UTF8.GetBytes(path + "\0"), OwnerOnly);
            }
            catch (TypeLoadException)
            {
                // A system without libc, such as a phone's or a console's, keeps its apps apart anyway.
            }
        }

        // .NET Standard 2.0 has no call for a file's mode.
        [DllImport("libc", EntryPoint = "chmod")]
        [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
        private static extern int Chmod(byte[] path, uint mode);

        private string PathOf(string key) => Path.Combine(_folder, key + ".json");
    }
}
