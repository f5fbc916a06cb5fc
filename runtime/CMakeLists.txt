sdtc_add_library(
  runtime
  FOLDERS bytecode jvm interpreter
  USES fmt::fmt)
