//! What a call leaves on the stack below its caller.

/// The bytes that are watched.
const DEPTH: usize = 256 << 10;

const PAINT: u64 = 0x5a5a_a5a5_5a5a_a5a5;

/// Runs `work` on a thread of its own, and gives the words of the stack from the deepest that it wrote up to its start.
pub fn left_by(work: impl FnOnce() + Send) -> Vec<u64> {
    #[inline(never)]
    fn apart(work: impl FnOnce()) {
        // This keeps the frames of the work clear of those that paint and read.
        let gap = std::hint::black_box([0_u8; GAP]);
        deeper(work);
        std::hint::black_box(&gap);
    }
    #[inline(never)]
    fn deeper(work: impl FnOnce()) {
        work();
    }
    const GAP: usize = 4096;

    let watch = || {
        let mut words = vec![0; DEPTH / 8];
        let top = std::hint::black_box(&raw const words).expose_provenance() - GAP;
        let place = |index: usize| std::ptr::with_exposed_provenance_mut::<u64>(top - 8 * (index + 1));
        // SAFETY: the thread's stack is mapped that far, and holds no live frame there.
        (0..words.len()).for_each(|index| unsafe { place(index).write_volatile(PAINT) });
        apart(work);
        // SAFETY: as above.
        (0..words.len()).for_each(|index| words[index] = unsafe { place(index).read_volatile() });
        words.into_iter().rev().skip_while(|&word| word == PAINT).collect()
    };
    let builder = std::thread::Builder::new().stack_size(2 * DEPTH);
    std::thread::scope(|scope| builder.spawn_scoped(scope, watch).unwrap().join().unwrap())
}
