<# Override this to put a letterhead above the title. #>
