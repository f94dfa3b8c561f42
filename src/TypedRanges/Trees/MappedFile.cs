using System.Buffers;
using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;

namespace TypedRanges.Trees;

/// <summary>A file in memory, from some position to its end. It stays mapped until it is disposed and its last lease has ended.</summary>
internal sealed unsafe class MappedFile : IDisposable
{
    private readonly MemoryMappedViewAccessor _view;
    private readonly SafeHandle _handle;
    private readonly byte* _start;
    private volatile bool _isDisposed;

    public MappedFile(FileStream file, long start, long length)
    {
        using var map = MemoryMappedFile.CreateFromFile(file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
        _view = map.CreateViewAccessor(start, length, MemoryMappedFileAccess.Read);
        _handle = _view.SafeMemoryMappedViewHandle;
        _start = (byte*)_handle.DangerousGetHandle() + _view.PointerOffset;
        Length = length;
    }

    public long Length { get; }

    /// <summary>Keeps a file mapped, if there is one. Every read of its memory must lie within a lease.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Lease Hold(MappedFile? file)
    {
        if (file is not null)
        {
            file.ThrowIfDisposed();
            bool isHeld = false;
            file._handle.DangerousAddRef(ref isHeld);
        }

        return new(file);
    }

    [MethodImpl(AggressiveInlining)]
    public void ThrowIfDisposed()
    {
        if (_isDisposed)
        {
            throw Disposed();
        }
    }

    public ReadOnlySpan<byte> Bytes(long offset, int length) => new((void*)AddressOf<byte>(offset, length), length);

    public AlignedBuffer<TElement> Buffer<TElement>(long offset, int length)
        where TElement : unmanaged => new(AddressOf<TElement>(offset, length), length);

    /// <summary>The type must hold no references.</summary>
    public ReadOnlyMemory<T> Memory<T>(long offset, int length) => new Stretch<T>(AddressOf<T>(offset, length), length).Memory;

    public void Dispose()
    {
        _isDisposed = true;
        _handle.Dispose();
        _view.Dispose();
    }

    private static ObjectDisposedException Disposed() =>
        new("MappedPointIndex", "The index has been disposed. Finish its queries first, deferred ones too, or open it again.");

    private nint AddressOf<T>(long offset, int length) => offset >= 0 && length >= 0 && offset + ((long)length * Unsafe.SizeOf<T>()) <= Length
        ? (nint)(_start + offset)
        : throw new ArgumentOutOfRangeException(nameof(offset), "The stretch lies outside the file.");

    internal readonly struct Lease(MappedFile? file) : IDisposable
    {
        public void Dispose() => file?._handle.DangerousRelease();
    }

    private sealed class Stretch<T>(nint address, int length) : MemoryManager<T>
    {
        public override Span<T> GetSpan() => new((void*)address, length);

        public override MemoryHandle Pin(int elementIndex = 0) => new(Unsafe.Add<T>((void*)address, elementIndex));

        public override void Unpin()
        {
        }

        protected override void Dispose(bool disposing)
        {
        }
    }
}
