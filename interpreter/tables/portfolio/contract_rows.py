from ..cells.contract_rows import ContractRows as ContractRows
