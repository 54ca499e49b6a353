"""The programs that call the sheet functions: Excel, LibreOffice and the headless engine."""
