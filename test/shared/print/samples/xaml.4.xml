<Window x:Class="Orchard.Main"
        xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"
        xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml">
    <StackPanel>
        <TextBlock><Run Text="{Binding Height}"/><Run Text="m"/></TextBlock>
        <TextBlock>
            <Run Text="Planted"/> <Run Text="{Binding Year}"/>
        </TextBlock>
        <Button Content="Plant"
                Click="OnPlant"/>
    </StackPanel>
</Window>
