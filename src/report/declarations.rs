use super::Diagnostic;
use crate::types::DeclarationError;

pub fn declaration_error(_: &DeclarationError, _text: &str) -> Diagnostic {
    todo!()
}
