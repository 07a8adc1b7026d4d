# A new VM.
max_stack_height: { old: 16_384, new: 262_144 }
vm_kind: { old: Wasmer2, new: NearVm }
sign_extension: { old: false, new: true }
