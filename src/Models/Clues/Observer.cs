using System.Runtime.CompilerServices;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using static Smz.Models.Clues.Clue;

namespace Smz.Models.Clues;

/// <summary>Keeps the clues up to date as bytes are read. Only the trackers that a recipe draws on are run.</summary>
internal sealed class Observer : IDisposable
{
    /// <summary>The memory taken beyond what the constructor is given.</summary>
    public const int Overhead = (FollowerCount * sizeof(ushort)) + FieldTracker.Memory;

    private const int Order1Followers = 0;
    private const int Order2Followers = Order1Followers + (1 << 8);
    private const int Order3Followers = Order2Followers + (1 << 16);
    private const int WordFollowers = Order3Followers + (1 << 16);
    private const int FollowerCount = WordFollowers + (1 << 16);

    private readonly History _history;
    private readonly Region _followers = new(FollowerCount * sizeof(ushort));
    private readonly Region _passages;
    private readonly Region _fieldStarts = new(FieldTracker.Memory);
    private readonly int _stride;
    private readonly bool _echoes;
    private readonly bool _follows;
    private readonly bool _readsWords;
    private readonly bool _readsLines;
    private readonly bool _readsFields;
    private readonly bool _readsAmounts;
    private readonly bool _readsCode;
    private readonly bool _readsJumps;
    private readonly bool _readsOperations;
    private readonly bool _looksFurther;
    private readonly bool _readsLayout;
    private readonly bool _readsPixels;
    private readonly bool _readsArm64;
    private State _state = new();

    public Observer(Func<Clue, bool> isUsed, int stride, long memory)
    {
        _history = new History(1 << (int)Math.Min(long.Log2(memory / 2), 26));
        _passages = new Region(1 << (int)Math.Min(long.Log2(memory / 4), 22));
        _stride = stride;
        _echoes = Uses(Echo, EchoNext);
        _follows = Uses(AfterOrder1, AfterOrder3) || Uses(AfterWord, AfterWord);
        _readsWords = Uses(Word, Number1);
        _readsLines = Uses(Column, LineSoFar);
        _readsAmounts = Uses(Drift, Lead2);
        _readsFields = Uses(Field, FieldAbove) || _readsAmounts;
        _readsJumps = Uses(Label, OtherJump);
        _readsOperations = Uses(Operation1, ModRm3);
        _readsCode = Uses(Instruction, Opcode3) || _readsJumps || _readsOperations;
        _looksFurther = Uses(Order4, Kinds);
        _readsLayout = Uses(Tag, Folded8);
        _readsPixels = Uses(NorthNorthWest, SparsePixelsLow);
        _readsArm64 = Uses(ArmSoFar, ArmEchoes);

        bool Uses(Clue first, Clue last) => first <= last && (isUsed(first) || Uses(first + 1, last));
    }

    /// <summary>The memory taken so far, beyond <see cref="Overhead"/>.</summary>
    public long MemoryInUse => _history.MemoryInUse + _passages.Size;

    public ref ClueSet Clues => ref _state.Clues;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(byte value)
    {
        ref ClueSet clues = ref _state.Clues;
        _history.Add(value);
        if (_follows)
        {
            RememberFollower(value);
        }

        ulong latest = _state.Latest = (_state.Latest << 8) | value;
        NoteLatest(latest);
        if (_echoes)
        {
            _state.Echo.Read(ref clues, latest, _history, _passages);
        }

        if (_readsWords)
        {
            _state.Words.Read(ref clues, value);
        }

        if (_readsLines)
        {
            LineTracker.Read(ref clues, value);
        }

        if (_readsFields)
        {
            _state.Fields.Read(ref clues, value, _history, _fieldStarts);
        }

        if (_readsAmounts)
        {
            _state.Amounts.Read(ref clues, value);
        }

        if (_stride > 0)
        {
            RecordTracker.Read(ref clues, _history, _stride);
        }

        if (_readsCode)
        {
            _state.Code.Read(ref clues, value);
        }

        if (_readsJumps)
        {
            _state.Jumps.Read(ref clues, value);
        }

        if (_readsOperations)
        {
            _state.Operations.Read(ref clues);
        }

        if (_looksFurther)
        {
            NoteFurther(latest);
        }

        if (_readsLayout)
        {
            _state.Layout.Read(ref clues, value, _history);
        }

        if (_readsPixels)
        {
            PixelTracker.Read(ref clues, _history, _stride);
        }

        if (_readsArm64)
        {
            _state.Arm64.Read(ref clues, value);
        }

        if (_follows)
        {
            RecallFollowers();
        }
    }

    /// <summary>Starts fetching what the next <see cref="Read"/> will need. Call it about half a byte ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LookAhead()
    {
        if (_echoes)
        {
            _state.Echo.LookAhead(_history, _passages);
        }
    }

    public void RewindTo(Observer origin)
    {
        _history.RewindTo(origin._history);
        _followers.RewindTo(origin._followers);
        _passages.RewindTo(origin._passages);
        _fieldStarts.RewindTo(origin._fieldStarts);
        _state = origin._state;
    }

    public void Dispose()
    {
        _history.Dispose();
        _followers.Dispose();
        _passages.Dispose();
        _fieldStarts.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteLatest(ulong latest)
    {
        ref ClueSet clues = ref _state.Clues;
        clues[Byte1] = (byte)latest;
        clues[Byte2] = (byte)(latest >> 8);
        clues[Byte3] = (byte)(latest >> 16);
        clues[Byte4] = (byte)(latest >> 24);
        clues[Byte8] = (byte)(latest >> 56);
        clues[Order2] = (ushort)latest;
        clues[Order3] = (uint)latest & 0xFFFFFF;
        clues[Bytes5To8] = (uint)(latest >> 32);
        clues[HighNibbles] = (uint)latest & 0xF0F0F0F0;
        clues[Alignment] = _history.Position & 3;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteFurther(ulong latest)
    {
        ref ClueSet clues = ref _state.Clues;
        clues[Order4] = (uint)latest;
        clues[Order6] = (uint)(Hash.Add(latest << 16, 0) >> 32);
        clues[Byte5] = (byte)(latest >> 32);
        clues[Byte6] = (byte)(latest >> 40);
        clues[Byte12] = _history.Back(12);
        clues[Byte16] = _history.Back(16);
        clues[Place16] = _history.Position & 15;
        clues[Difference] = (byte)(latest - (latest >> 32));

        // Two bits for each of the last eight bytes: zero, small, printable or high.
        byte last = (byte)latest;
        clues[Kinds] = (ushort)((clues[Kinds] << 2) + Scale.Bit(last > 0) + Scale.Bit(last >= ' ') + Scale.Bit(last >= 0x80));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RememberFollower(byte value)
    {
        foreach (int index in _state.Followed)
        {
            ref ushort followers = ref _followers.Edit<ushort>(index);
            followers = (ushort)((followers << 8) | value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RecallFollowers()
    {
        ref ClueSet clues = ref _state.Clues;
        clues[AfterOrder1] = Recall(0, Order1Followers + clues[Byte1]);
        clues[AfterOrder2] = Recall(1, Order2Followers + clues[Order2]);
        clues[AfterOrder3] = Recall(2, Order3Followers + (Hash.Add(0u, clues[Order3]) >> 16));
        clues[AfterWord] = Recall(3, WordFollowers + (Hash.Add(clues[Word], clues[Word] == 0 ? clues[Word1] : 0) >> 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Recall(int which, uint index) => _followers.At<ushort>(_state.Followed[which] = (int)index);

    private struct State()
    {
        public ClueSet Clues;
        public ulong Latest;
        public InlineArray4<int> Followed;
        public EchoTracker Echo = new();
        public WordTracker Words;
        public FieldTracker Fields;
        public AmountTracker Amounts;
        public X86Tracker Code;
        public JumpTracker Jumps;
        public OperationTracker Operations;
        public LayoutTracker Layout;
        public Arm64Tracker Arm64;
    }
}
