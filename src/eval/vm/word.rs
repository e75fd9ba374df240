//! How values and the headers of objects are laid out in 64 bits.
//!
//! | low bits | a value is |
//! |---|---|
//! | `1` | a number of 63 bits, a character, or the tag of a constructor without fields |
//! | `000` | a pointer to a thunk, which may have been evaluated since |
//! | `010` | a pointer to a constructor, or to cells |
//! | `100` | a pointer to a partial application, or to a large number |
//! | `110` | a pointer to a `Double` |
//!
//! An object is a header and then its fields. A header has its lowest bit set, so the collector can
//! put a pointer to the object's new place there.

pub type Word = u64;

pub const THUNK: Word = 0;
pub const DATA: Word = 2;
pub const OTHER: Word = 4;
pub const DOUBLE: Word = 6;

/// The most fields that a header can count.
pub const MOST_FIELDS: usize = (1 << 28) - 1;

/// Each function with an index below this gives the field with that index.
pub const SELECTORS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    /// A function with all of its arguments, of which there is at least one.
    Thunk = 1,
    /// A thunk that stands for its first field.
    Indirection = 3,
    /// A thunk that is being evaluated. Its arguments are on the stack, and no longer count here.
    Blackhole = 5,
    Data = 7,
    /// A function with some of its arguments.
    Partial = 9,
    /// Its fields are not values: the bits of a `Double`, or the magnitude of a large number.
    Bits = 11,
}

pub const INDIRECTION: Word = header(Kind::Indirection, 1, 0);
pub const BLACKHOLE: Word = header(Kind::Blackhole, 1, 0);
pub const BOXED_DOUBLE: Word = header(Kind::Bits, 1, 0);

/// `info` is a tag, the index of a function, or 1 for a negative number.
pub const fn header(kind: Kind, fields: usize, info: u32) -> Word {
    (info as Word) << 32 | (fields as Word) << 4 | kind as Word
}

pub const fn has_kind(header: Word, kind: Kind) -> bool {
    header & 15 == kind as Word
}

pub const fn is_selection(header: Word) -> bool {
    header & !((SELECTORS as Word - 1) << 32) == self::header(Kind::Thunk, 1, 0)
}

pub const fn field_count(header: Word) -> usize {
    (header as u32 >> 4) as usize
}

pub const fn info(header: Word) -> u32 {
    (header >> 32) as u32
}

pub const fn small(number: i64) -> Word {
    (number << 1 | 1) as Word
}

pub const fn number(word: Word) -> i64 {
    word as i64 >> 1
}

pub const fn is_small(word: Word) -> bool {
    word & 1 == 1
}

pub const fn tag(word: Word) -> Word {
    word & 7
}

/// The address of the header.
pub const fn object(word: Word) -> *mut Word {
    (word & !7) as *mut Word
}

/// The second word under a frame. The first is the address to return to.
#[derive(Clone, Copy)]
pub struct Link(pub Word);

impl Link {
    /// Set if no frame further down points to a young object.
    pub const CLEAN: Word = 2;

    /// It looks like a small number, so a piece of the stack can be kept in the heap.
    pub const fn new(distance: usize, result: u32) -> Link {
        Link((result as Word) << 32 | (distance as Word) << 3 | 1)
    }

    /// How far down the caller's frame starts.
    pub const fn distance(self) -> usize {
        (self.0 as u32 >> 3) as usize
    }

    /// The caller's slot for the result.
    pub const fn result(self) -> usize {
        (self.0 >> 32) as usize
    }
}
