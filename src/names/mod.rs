//! Modules, scopes, fixity and binding groups.
