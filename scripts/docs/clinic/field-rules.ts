/** What docs/access.md says of the clinic beyond its routes' rules. */
export const fieldRules = `- **Masking.** A doctor's name can give away an illness, so reception (\`staff\`) sees a visit without its \`doctor\`,
  \`room\` and \`type\`, and a place on the waiting list also without its \`specialty\`. It can ask for them, and the patient's access log shows that it did. \`CLINIC_MASK_DOCTOR=false\` turns this off.
- **A visit's \`reason\`** is given only to its patient and its doctor.
- **The audit trail** hides which patient a doctor's entry is about, until the administrator asks, which is logged too.
- **Notes.** Only those who may read a visit's note are told whether it has one.`;
