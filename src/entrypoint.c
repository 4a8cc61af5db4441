// R looks for R_init_graphdc when it loads the library. Calling into Rust from
// here is also what makes the linker keep the static library's code.

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

void R_init_graphdc_extendr(DllInfo *dll);
void register_extendr_panic_hook(void);
void graphdc_start_protection(void);

void attribute_visible R_init_graphdc(DllInfo *dll) {
  // A panic reaches the user as an R error; the hook keeps it off stderr.
  register_extendr_panic_hook();
  graphdc_start_protection();
  R_init_graphdc_extendr(dll);
}
