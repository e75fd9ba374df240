//! The words of Haskell. A token holds no text: its span says where that is.

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// As the layout rule counts it: from 1, with a tab stop every 8 columns.
    pub column: u32,
    /// Whether only spaces and comments precede it on its line.
    pub starts_line: bool,
    /// Whether a name has a module before it, like `Map.empty`.
    pub qualified: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    VarId,
    ConId,
    VarSym,
    ConSym,
    Integer,
    Fraction,
    Char,
    String,

    Case,
    Class,
    Data,
    Default,
    Deriving,
    Do,
    Else,
    Foreign,
    If,
    Import,
    In,
    /// `infix`, `infixl` or `infixr`.
    Infix,
    Instance,
    Let,
    Module,
    Newtype,
    Of,
    Then,
    Type,
    Where,
    Underscore,

    DotDot,
    DoubleColon,
    Equals,
    Backslash,
    Bar,
    LeftArrow,
    RightArrow,
    DoubleArrow,
    At,
    Minus,
    /// `~` written as a prefix. Anywhere else it is an operator.
    Tilde,
    /// `!` written as a prefix. Anywhere else it is an operator.
    Bang,

    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Backtick,

    /// Pragmas too. The parser never sees these.
    Comment,
    Invalid(Flaw),
    /// What the parser sees in place of a token that is indented too little to go on.
    Offside,
    End,
}

/// Why a piece of text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// A character that Haskell has no use for.
    Character,
    /// The token runs to the end of the line.
    OpenString,
    OpenComment,
    /// A single quote with no partner.
    OpenChar,
    /// `''`.
    EmptyChar,
    /// `'several'`.
    LongChar,
    /// A literal with an unknown escape.
    Escape,
    /// A literal with a tab or another control character in it.
    Control,
}

impl TokenKind {
    pub fn is_keyword(self) -> bool {
        use TokenKind::*;
        matches!(self, Case | Do | Else | If | In | Let | Of | Then | Where)
            || matches!(self, Deriving | Module)
            || self.starts_declaration()
    }

    /// Whether it is a keyword that starts a declaration.
    pub fn starts_declaration(self) -> bool {
        use TokenKind::*;
        matches!(
            self,
            Class | Data | Default | Foreign | Import | Infix | Instance | Newtype | Type
        )
    }

    pub fn is_literal(self) -> bool {
        use TokenKind::*;
        matches!(self, Integer | Fraction | Char | String)
    }

    /// Whether it starts an expression that can be an argument as it is.
    pub fn starts_atom(self) -> bool {
        use TokenKind::*;
        matches!(self, VarId | ConId | Underscore | OpenParen | OpenBracket) || self.is_literal()
    }

    pub fn ends_atom(self) -> bool {
        use TokenKind::*;
        matches!(self, VarId | ConId | Underscore) || self.is_closer() || self.is_literal()
    }

    pub fn is_closer(self) -> bool {
        use TokenKind::*;
        matches!(self, CloseParen | CloseBracket | CloseBrace)
    }

    /// The bracket that closes this one.
    pub fn closer(self) -> Option<TokenKind> {
        match self {
            TokenKind::OpenParen => Some(TokenKind::CloseParen),
            TokenKind::OpenBracket => Some(TokenKind::CloseBracket),
            TokenKind::OpenBrace => Some(TokenKind::CloseBrace),
            _ => None,
        }
    }

    /// How the punctuation and the keywords that the parser may ask for are written.
    pub fn spelling(self) -> Option<&'static str> {
        use TokenKind::*;
        Some(match self {
            Else => "else",
            In => "in",
            Of => "of",
            Then => "then",
            Where => "where",
            DoubleColon => "::",
            Equals => "=",
            Bar => "|",
            LeftArrow => "<-",
            RightArrow => "->",
            DoubleArrow => "=>",
            OpenParen => "(",
            CloseParen => ")",
            OpenBracket => "[",
            CloseBracket => "]",
            OpenBrace => "{",
            CloseBrace => "}",
            Comma => ",",
            Backtick => "`",
            _ => return None,
        })
    }
}
