/** What the secure core may not speak of, in its code, comments or messages. */
export const domainWords =
  /patient|doctor|visit(?!or)|pesel|specialt|licence|reception|'staff'|booking|medical|pacjen|lekar[zs]|wizyt|przychodni/i;
