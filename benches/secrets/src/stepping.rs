//! Runs child processes in step under `ptrace`, an instruction at a time, until they differ in a way that time can show.

use iced_x86::{Decoder, DecoderOptions, Instruction, InstructionInfoFactory, Mnemonic};
use iced_x86::{OpAccess, OpKind, Register, UsedRegister};
use std::arch::{asm, x86_64::__cpuid_count};
use std::{collections::BTreeMap, ffi::CStr, fmt, io, mem, panic, ptr};

/// What must be the same in every child.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Channel {
    /// Which instruction runs.
    Branch,
    /// The registers that an address is made of, a gather's vector among them.
    Address,
    /// The mask that picks the bytes of a load or a store. One that only blends registers may be a secret.
    Mask,
    /// The registers that an integer division takes.
    Division,
}

impl Channel {
    pub const ALL: [Channel; 4] = [Channel::Branch, Channel::Address, Channel::Mask, Channel::Division];

    /// The registers that `instruction` shows through this channel.
    fn registers(self, instruction: &Instruction) -> Vec<Register> {
        use Mnemonic::*;
        let mut factory = InstructionInfoFactory::new();
        let (info, mnemonic) = (factory.info(instruction), instruction.mnemonic());
        // A prefetch has an operand in memory but uses none, and a push uses some without such an operand.
        let has_operand = instruction.op_kinds().any(|kind| kind == OpKind::Memory) && !matches!(mnemonic, Lea | Nop);
        let mut registers = match self {
            Channel::Branch => vec![Register::RIP],
            Channel::Address => {
                let named = has_operand.then(|| [instruction.memory_base(), instruction.memory_index()]);
                info.used_memory().iter().map(|used| [used.base(), used.index()]).chain(named).flatten().collect()
            }
            Channel::Mask => match mnemonic {
                Vmaskmovps | Vmaskmovpd | Vpmaskmovd | Vpmaskmovq => vec![instruction.op1_register()],
                Maskmovdqu | Vmaskmovdqu => vec![instruction.op2_register()],
                _ if has_operand => {
                    let of_a_gather = instruction.is_vsib().then(|| instruction.op2_register());
                    of_a_gather.into_iter().chain([instruction.op_mask()]).collect()
                }
                _ => vec![],
            },
            Channel::Division if matches!(mnemonic, Div | Idiv) => {
                let is_read = |used: &&UsedRegister| used.access() != OpAccess::Write;
                info.used_registers().iter().filter(is_read).map(UsedRegister::register).collect()
            }
            Channel::Division => vec![],
        };
        registers.retain(|&register| register != Register::None && !register.is_segment_register());
        registers
    }
}

/// The first difference between the children.
pub struct Leak {
    pub channel: Channel,
    instruction: Instruction,
}

impl fmt::Display for Leak {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // SAFETY: zeros are a `Dl_info`. The children's code is also this process's, so the loader names its file.
        let (file, start) = unsafe {
            let mut info: libc::Dl_info = mem::zeroed();
            assert_ne!(libc::dladdr(self.instruction.ip() as _, &raw mut info), 0);
            (CStr::from_ptr(info.dli_fname).to_string_lossy(), info.dli_fbase as u64)
        };
        let (Leak { channel, instruction }, offset) = (self, self.instruction.ip() - start);
        write!(f, "{channel:?} at `{instruction}`, which `addr2line -Cfe {file} {offset:#x}` names")
    }
}

/// In a child, marks `work` as the part to trace.
#[inline(never)]
pub fn traced(work: &mut dyn FnMut()) {
    // SAFETY: a breakpoint only stops the process for its parent.
    unsafe { asm!("int3") };
    work();
    // SAFETY: as above.
    unsafe { asm!("int3") };
}

/// A copy of this process that is stopped, and its general registers.
struct Child(libc::pid_t, libc::user_regs_struct);

impl Child {
    /// Starts a child on `run(index)`, which stops when it calls [`traced`].
    #[inline(never)]
    fn start(run: &dyn Fn(usize), index: usize) -> Child {
        // SAFETY: this program has one thread, the child never returns from here, and zeros are registers.
        unsafe {
            let id = libc::fork();
            if id == 0 {
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                if libc::ptrace(libc::PTRACE_TRACEME, 0, 0_usize, 0_usize) == 0 {
                    let _ = panic::catch_unwind(panic::AssertUnwindSafe(|| run(index)));
                }
                libc::_exit(1);
            }
            assert!(id > 0, "no child starts: {}", io::Error::last_os_error());
            Child(id, mem::zeroed())
        }
    }

    /// # Safety
    /// `data` is what `request` takes.
    unsafe fn ask<T>(&self, request: libc::c_uint, address: u64, data: *mut T) {
        // SAFETY: the condition is the caller's.
        let result = unsafe { libc::ptrace(request, self.0, address, data) };
        assert_eq!(result, 0, "ptrace fails: {}", io::Error::last_os_error());
    }

    /// Lets the child go on as `request` says, and drops any signal that has stopped it.
    fn resume(&self, request: libc::c_uint) {
        // SAFETY: these requests take the number of a signal, and this is none.
        unsafe { self.ask::<()>(request, 0, ptr::null_mut()) };
    }

    /// Waits for the next trap. If the job is paused, or its window resized, the child goes on by `request`.
    fn wait(&mut self, request: libc::c_uint) {
        let (mut status, registers) = (0, &raw mut self.1);
        loop {
            // SAFETY: the call gets a place for its result.
            assert_eq!(unsafe { libc::waitpid(self.0, &raw mut status, 0) }, self.0);
            match libc::WIFSTOPPED(status).then(|| libc::WSTOPSIG(status)) {
                // SAFETY: as above.
                Some(libc::SIGTRAP) => return unsafe { self.ask(libc::PTRACE_GETREGS, 0, registers) },
                Some(libc::SIGSTOP | libc::SIGTSTP | libc::SIGCONT | libc::SIGWINCH) => self.resume(request),
                _ => panic!("a child has failed, or may not be traced: its status is {status:#x}"),
            }
        }
    }

    fn instruction(&self) -> Instruction {
        // SAFETY: the request only returns a word of the child's.
        let word = |offset: u64| unsafe { libc::ptrace(libc::PTRACE_PEEKTEXT, self.0, self.1.rip + offset, 0_usize) };
        let bytes = [0, 8].map(|offset| word(offset).to_le_bytes());
        let instruction = Decoder::with_ip(64, bytes.as_flattened(), self.1.rip, DecoderOptions::NONE).decode();
        assert!(!instruction.is_invalid(), "{bytes:x?} is no known instruction");
        instruction
    }

    /// Whether `register` is the same in both.
    fn agrees(&self, other: &Child, register: Register) -> bool {
        if register.is_k() || register.is_vector_register() {
            self.extended(register) == other.extended(register)
        } else {
            self.general(register) == other.general(register)
        }
    }

    fn general(&self, register: Register) -> u64 {
        let libc::user_regs_struct { rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, .. } = self.1;
        let libc::user_regs_struct { r8, r9, r10, r11, r12, r13, r14, r15, rip, .. } = self.1;
        let all = [rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15];
        if register.is_ip() { rip } else { all[register.full_register().number()] << (64 - 8 * register.size()) }
    }

    /// The bytes of a mask or a vector, from the parts of the state that `xsave` would write.
    fn extended(&self, register: Register) -> Vec<u8> {
        let mut state = [0_u8; 4096];
        let mut place = libc::iovec { iov_base: state.as_mut_ptr().cast(), iov_len: state.len() };
        const NT_X86_XSTATE: u64 = 0x202;
        // SAFETY: the request writes no more than the length that it is given.
        unsafe { self.ask(libc::PTRACE_GETREGSET, NT_X86_XSTATE, &raw mut place) };
        let part = |part: u32, index: usize, size: usize| {
            let start = if part == 1 { 160 } else { __cpuid_count(0xd, part).ebx as usize };
            &state[start + index * size..][..size]
        };
        let whole = match register.number() {
            n if register.is_k() => part(5, n, 8).to_vec(),
            n @ ..16 => [part(1, n, 16), part(2, n, 16), part(6, n, 32)].concat(),
            n => part(7, n - 16, 64).to_vec(),
        };
        whole[..register.size()].to_vec()
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        // SAFETY: the calls take no memory. If the child is still this process's to wait for, so is its number.
        unsafe {
            if libc::waitpid(self.0, ptr::null_mut(), libc::WNOHANG) == 0 {
                libc::kill(self.0, libc::SIGKILL);
                libc::waitpid(self.0, ptr::null_mut(), 0);
            }
        }
    }
}

/// Keeps this process and its children on one core, where a step need not wake another.
pub fn stay_on_this_core() {
    // SAFETY: zeros are the empty set. If the system refuses, steps only take longer.
    unsafe {
        let mut cores = mem::zeroed();
        libc::CPU_SET(libc::sched_getcpu() as usize, &mut cores);
        libc::sched_setaffinity(0, size_of_val(&cores), &raw const cores);
    }
}

/// Runs `run(0)` to `run(count - 1)` in children, and counts the steps that each traces if they agree in all `channels`.
///
/// The children start with the same memory, so their addresses agree as long as they allocate alike.
pub fn compare(count: usize, channels: &[Channel], run: &dyn Fn(usize)) -> Result<usize, Leak> {
    let mut children = Vec::with_capacity(count);
    (0..count).for_each(|index| children.push(Child::start(run, index)));
    let (mut known, mut last, mut steps) = (BTreeMap::new(), Instruction::new(), 0);
    children.iter_mut().for_each(|child| child.wait(libc::PTRACE_CONT));
    loop {
        let (first, others) = children.split_first().expect("there are children");
        let (instruction, shown) = known.entry(first.1.rip).or_insert_with(|| {
            let instruction = first.instruction();
            let of_channel =
                |&channel: &Channel| channel.registers(&instruction).into_iter().map(move |it| (channel, it));
            (instruction, channels.iter().flat_map(of_channel).collect::<Vec<_>>())
        });
        if let Some(&(channel, _)) = shown.iter().find(|(_, it)| others.iter().any(|other| !first.agrees(other, *it))) {
            return Err(Leak { channel, instruction: if channel == Channel::Branch { last } else { *instruction } });
        } else if instruction.mnemonic() == Mnemonic::Int3 {
            return Ok(steps);
        }
        children.iter().for_each(|child| child.resume(libc::PTRACE_SINGLESTEP));
        children.iter_mut().for_each(|child| child.wait(libc::PTRACE_SINGLESTEP));
        (last, steps) = (*instruction, steps + 1);
    }
}
