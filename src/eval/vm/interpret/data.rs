//! The instructions that build objects, and look into them.

use super::{Registers, Step, Trap, copy, trap};
use crate::eval::vm::code::HEAD;
use crate::eval::vm::word::{self, Word, field_count, info, is_small, number, object, small, tag};

impl Registers<'_> {
    #[inline(always)]
    pub unsafe fn allocate(&mut self, fields: usize, header: Word) -> Step<*mut Word> {
        let (new, end) = (self.free, self.free.wrapping_add(fields + 1));
        if end > self.heap.end {
            return trap(Trap::Heap(fields as u32 + 1));
        }
        self.free = end;
        *new = header;
        Ok(new)
    }

    #[inline(always)]
    unsafe fn build(&mut self, fields: usize) -> Step<Word> {
        let header = self.next.add(HEAD + 2).cast::<Word>().read_unaligned();
        let new = self.allocate(fields, header)?;
        self.store(4, fields, new.add(1));
        Ok(new as Word + Word::from(self.operand(1)))
    }

    #[inline(always)]
    pub unsafe fn set_new(&mut self, fields: usize) -> Step {
        let new = self.build(fields)?;
        self.set(0, new, 4 + fields)
    }

    #[inline(always)]
    pub unsafe fn give_new(&mut self, fields: usize) -> Step {
        let new = self.build(fields)?;
        self.give(new)
    }

    #[inline(always)]
    pub unsafe fn patch(&mut self) -> Step {
        let field = object(self.slot(0)).add(1 + self.operand(1) as usize);
        self.heap.write(field, self.slot(2));
        self.advance(3)
    }

    #[inline(always)]
    pub unsafe fn unpack(&mut self, count: usize) -> Step {
        let subject = self.slot(0);
        let data = subject.wrapping_sub(word::DATA) as *const Word;
        if tag(subject) == word::DATA && info(*data) == self.operand(1) {
            copy(data.add(1), self.frame.add(self.operand(4) as usize), count);
            return self.advance(4 + count);
        }
        self.forced(0)?;
        self.jump(2)
    }

    #[inline(always)]
    pub unsafe fn switch(&mut self) -> Step {
        let key = match self.forced(0)? {
            data if tag(data) == word::DATA => info(*object(data)) as usize,
            other if is_small(other) => number(other) as usize,
            _ => usize::MAX,
        };
        self.jump(2 + key.min(self.operand(1) as usize))
    }

    /// A value behind an indirection gets a second chance.
    #[inline(always)]
    pub unsafe fn guard(&mut self, holds: bool) -> Step {
        if holds {
            return self.advance(2);
        }
        if *object(self.slot(0)) == word::INDIRECTION {
            self.forced(0)?;
        }
        self.jump(1)
    }

    #[inline(always)]
    pub unsafe fn tag(&mut self) -> Step {
        let key = match self.forced(2)? {
            value if is_small(value) => value,
            data => small(info(*object(data)).into()),
        };
        self.set(1, key, 3)
    }

    #[inline(always)]
    pub unsafe fn cell(&self) -> Step<*mut Word> {
        let (cells, index) = (object(self.forced(2)?), self.value(3));
        if !is_small(index) || number(index) as usize >= field_count(*cells) {
            return self.slowly();
        }
        Ok(cells.add(1 + number(index) as usize))
    }

    #[inline(always)]
    pub unsafe fn write_cell(&mut self) -> Step {
        self.heap.write(self.cell()?, self.value(4));
        self.set(1, small(0), 5)
    }

    #[inline(always)]
    pub unsafe fn count_cells(&mut self) -> Step {
        let count = field_count(*object(self.forced(2)?));
        self.set(1, small(count as i64), 3)
    }
}
