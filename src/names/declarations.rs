//! Resolves the names in types, and in the declarations of types, classes and instances.
//!
//! Type variables are left to the kind checker, which must track their scope anyway.

use super::resolver::Resolver;
use super::{Declared, Namespace, Problem, Role, Usage};
use crate::syntax::ast::*;
use crate::syntax::{Global, Symbol};

fn define(name: &mut Ident, module: Symbol) {
    name.target = Target::Global(Global {
        module,
        name: name.name,
    });
}

impl Resolver<'_> {
    pub fn module(&mut self, module: &mut Module, name: Symbol) {
        for data in &mut module.data {
            self.data(data, name);
        }
        for synonym in &mut module.synonyms {
            define(&mut synonym.name, name);
            Declared::TypeParameter.distinct(&synonym.params, &mut self.errors);
            self.ty(&mut synonym.ty);
        }
        for class in &mut module.classes {
            self.class(class, name);
        }
        for instance in &mut module.instances {
            self.instance(instance);
        }
        for ty in module.defaults.iter_mut().flat_map(|d| &mut d.types) {
            self.ty(ty);
        }
        self.top_level(&mut module.values, name);
    }

    fn data(&mut self, data: &mut DataDecl, module: Symbol) {
        define(&mut data.name, module);
        Declared::TypeParameter.distinct(&data.params, &mut self.errors);
        for constructor in &mut data.constructors {
            define(&mut constructor.name, module);
            for field in &mut constructor.fields {
                field
                    .label
                    .iter_mut()
                    .for_each(|label| define(label, module));
                self.ty(&mut field.ty);
            }
        }
        for class in data.deriving.iter_mut().flat_map(|d| &mut d.classes) {
            self.global(class, Usage::Class);
        }
    }

    fn class(&mut self, class: &mut ClassDecl, module: Symbol) {
        define(&mut class.name, module);
        Declared::TypeParameter.distinct(&class.params, &mut self.errors);
        self.context(&mut class.context);
        for signature in &mut class.body.signatures {
            signature
                .names
                .iter_mut()
                .for_each(|name| define(name, module));
            self.qualified_type(&mut signature.ty);
        }
        for operator in class
            .body
            .fixities
            .iter_mut()
            .flat_map(|f| &mut f.operators)
        {
            self.method(operator, class.name.global());
        }
        self.methods(&mut class.body.items, class.name.global());
    }

    fn instance(&mut self, instance: &mut InstanceDecl) {
        self.context(&mut instance.context);
        self.assertion(&mut instance.head);
        // If it is a type, the kind checker says so, and the methods are beside the point.
        let written = &instance.head.class;
        let class = (self.scope).lookup(Namespace::Type, (written.qualifier, written.name));
        let class = class.filter(|e| e.role == Role::Class).map(|e| e.global);
        let body = &mut instance.body;
        self.methods(&mut body.items, class);
        for fixity in &body.fixities {
            self.errors.push(Problem::FixityInInstance.at(fixity.span));
        }
        let names = body.signatures.iter().flat_map(|s| &s.names);
        Declared::Signature.distinct(names, &mut self.errors);
        for signature in &mut body.signatures {
            self.qualified_type(&mut signature.ty);
            for name in &mut signature.names {
                let defined = body.items.iter().find_map(|binding| match &binding.kind {
                    BindingKind::Function { name: own, .. } if own.name == name.name => Some(own),
                    _ => None,
                });
                match defined {
                    Some(method) => name.target = method.target,
                    None => self.errors.push(Declared::Signature.undefined(name)),
                }
            }
        }
    }

    pub fn qualified_type(&mut self, ty: &mut QualifiedType) {
        if let Some(variables) = &ty.forall {
            Declared::TypeParameter.distinct(variables, &mut self.errors);
        }
        self.context(&mut ty.context);
        self.ty(&mut ty.ty);
    }

    fn context(&mut self, context: &mut Context) {
        for assertion in &mut context.assertions {
            self.assertion(assertion);
        }
    }

    fn assertion(&mut self, assertion: &mut Assertion) {
        self.constructor(&mut assertion.class, Usage::Class);
        assertion.args.iter_mut().for_each(|arg| self.ty(arg));
    }

    pub fn ty(&mut self, ty: &mut TypeExpr) {
        match &mut ty.kind {
            TypeKind::Var(_) => {}
            TypeKind::Con(name) => _ = self.constructor(name, Usage::Type),
            TypeKind::App(head, args) => {
                self.ty(head);
                args.iter_mut().for_each(|arg| self.ty(arg));
            }
            TypeKind::Function(from, to) => {
                self.ty(from);
                self.ty(to);
            }
            TypeKind::List(inner) | TypeKind::Paren(inner) => self.ty(inner),
            TypeKind::Tuple(parts) => parts.iter_mut().for_each(|part| self.ty(part)),
        }
    }
}
